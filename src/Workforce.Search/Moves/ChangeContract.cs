namespace Workforce.Search;

/// <summary>Releases one pool worker and hires another in their place, as one step.</summary>
internal static class ChangeContract
{
    public static bool Propose(Workbench bench, Move move) => Release.Propose(bench, move) && Hire.Propose(bench, move, leaver: move.Edits[0].Worker);
}
