using System.Text;
using Workforce.Core;

namespace Workforce.Formats.Tests;

/// <summary>A problem file and its tables, held in memory.</summary>
internal sealed class Input(string problem, string name = "p.yaml")
{
    /// <summary>Four lines that make a sound problem.</summary>
    public const string Base = """
        calendar: {start: 2027-02-01, days: 7}
        tasks: [{name: early, start: "06:00"}, {name: late, start: "14:00"}]
        contracts: [{name: full, pool: 1}]
        workers: [{name: ann, contract: full}]
        """;

    private readonly Dictionary<string, ReadOnlyMemory<byte>> _files = new()
    {
        [name] = Encoding.UTF8.GetBytes(problem),
    };

    public ReadOptions Options => new() { Files = _files };

    /// <summary><see cref="Base"/> with more lines from line 5 on. A section of the base that they give again is blanked out.</summary>
    public static Input Of(string lines, string basis = Base) =>
        new(
            string.Join(
                '\n',
                basis
                    .Split('\n')
                    .Select(line =>
                        $"\n{lines}".Contains($"\n{line.Split(':')[0]}:", StringComparison.Ordinal) ? "" : line
                    )
            )
                + "\n"
                + lines
        );

    public Input With(string file, string text) => With(file, Encoding.UTF8.GetBytes(text));

    public Input With(string file, byte[] bytes)
    {
        _files[file] = bytes;
        return this;
    }

    public Problem Read(params (string Path, string Value)[] overrides) =>
        ProblemFile.Read(name, Options with { Overrides = overrides.ToDictionary(o => o.Path, o => o.Value) });

    public ProblemSpec Spec() => ProblemFile.ReadSpec(name, Options);

    public string[] Errors(params (string Path, string Value)[] overrides) =>
        [.. Assert.Throws<InputException>(() => Read(overrides)).Errors.Select(error => error.ToString())];

    /// <summary>Asserts that there is exactly one error, and how it starts.</summary>
    public string Fails(string start)
    {
        string error = Assert.Single(Errors());
        Assert.StartsWith(start, error, StringComparison.Ordinal);
        return error;
    }
}
