using Workforce.Core;
using Workforce.Exact.Export;

namespace Workforce.Exact;

/// <summary>The files that hand a problem's model to another solver.</summary>
public static class ModelFiles
{
    /// <summary>
    /// Writes what <c>workforce export</c> does: the model, in the format that the path's ending names (.mps, .lp or .pb), and
    /// beside it the start in each solver's format. The folder is created, and files of these names are replaced.
    /// </summary>
    /// <returns>The paths written, the model's first.</returns>
    /// <exception cref="ArgumentException">The path has another ending.</exception>
    /// <exception cref="InputException">The model is too large, or the start breaks a rule.</exception>
    /// <exception cref="IOException">The disk refused.</exception>
    public static IReadOnlyList<string> Write(string path, Problem problem, Roster? start = null)
    {
        IReadOnlyList<(string Path, Action<Stream> Write)> files = ModelExport.At(path, problem, start);
        Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(path))!);
        foreach ((string name, Action<Stream> write) in files)
        {
            using FileStream stream = File.Create(name);
            write(stream);
        }

        return [.. files.Select(file => file.Path)];
    }
}
