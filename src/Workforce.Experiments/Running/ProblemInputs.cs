using System.Security.Cryptography;
using Workforce.Core;
using Workforce.Formats;

namespace Workforce.Experiments.Running;

internal sealed record InputFile(string Path, string Sha256)
{
    public static InputFile Of(string path, ReadOnlySpan<byte> content) =>
        new(path, Convert.ToHexStringLower(SHA256.HashData(content)));
}

/// <summary>A problem's own file, then the tables and rosters that it names. With a <paramref name="Fault"/>, some may be missing.</summary>
internal sealed record ProblemInputs(ImmutableArray<InputFile> Files, InputException? Fault)
{
    public static ProblemInputs Read(string path, IReadOnlyDictionary<string, string> overrides)
    {
        var files = new OrderedDictionary<string, InputFile>();
        void Keep(string file, ReadOnlyMemory<byte> content) => files.TryAdd(file, InputFile.Of(file, content.Span));

        try
        {
            ProblemFile.ReadSpec(path, new ReadOptions { Overrides = overrides, OnRead = Keep });
            return new ProblemInputs([.. files.Values], null);
        }
        catch (InputException fault)
        {
            return new ProblemInputs([.. files.Values], fault);
        }
    }
}
