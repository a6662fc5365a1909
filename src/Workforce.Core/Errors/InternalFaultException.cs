namespace Workforce.Core;

/// <summary>Two parts of Workforce disagree about a roster, so the result cannot be trusted. The message names the term.</summary>
public sealed class InternalFaultException(string message) : Exception(message);
