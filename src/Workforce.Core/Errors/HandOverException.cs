namespace Workforce.Core.Errors;

/// <summary>
/// Ends the <see cref="NativeBuild"/>, for the managed build to run the command from its start. So it may be thrown only while
/// nothing has been printed or written, and nothing has been read that cannot be read again.
/// </summary>
internal sealed class HandOverException : Exception;
