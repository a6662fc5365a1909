using Workforce.Search.Primitives;

namespace Workforce.Search.Columns;

/// <summary>
/// Workers whose schedules are to be chosen afresh, and by season the choices left to them (null for all that they
/// have).
/// </summary>
internal sealed record Neighbourhood(int[] Members, ChoiceSet[][]? Allowed = null);
