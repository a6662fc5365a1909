using Workforce.Core;
using Workforce.Core.Errors;
using Workforce.Core.Text;

namespace Workforce.Formats.Importing;

/// <summary>A benchmark's text file: headings in a fixed order, each followed by lines of words. A line that starts with # is a comment.</summary>
internal sealed class InrcFile
{
    /// <summary>Several times the largest file of any benchmark.</summary>
    public const int MostBytes = 8 << 20;

    private static readonly char[] Separators = [' ', '\t', '\u00A0', '(', ')', ',', '='];

    private readonly List<InrcLine> _lines = [];
    private int _next;

    public InrcFile(string path, string text)
    {
        Path = path;
        using var reader = new StringReader(text);
        for (int number = 1; reader.ReadLine() is { } line; number++)
        {
            if (line.Split(Separators, StringSplitOptions.RemoveEmptyEntries) is [[not '#', ..], ..] words)
            {
                _lines.Add(new InrcLine(new Source(path, number, null), words));
            }
        }
    }

    public string Path { get; }

    public Source Start => _lines is [var first, ..] ? first.Source : new Source(Path, 0, null);

    public bool StartsWith(string heading) => _lines is [var first, ..] && first.Is(0, heading);

    public bool Has(string heading) => _lines.Exists(line => line.Is(0, heading));

    /// <summary>The next line, which must be this heading.</summary>
    /// <param name="value">What stands after its equals sign, if anything does.</param>
    public InrcLine Heading(string heading, string? value = null)
    {
        string layout = value is null ? heading : $"{heading} = {value}";
        InrcLine line = Line(layout);
        return line.Is(0, heading)
            ? line.Expect(value is null ? 1 : 2, layout)
            : throw line.Fault($"{line[0]:q} stands where {heading} is due.", $"Write '{layout}' here.");
    }

    public InrcLine Line(string layout) =>
        _next < _lines.Count
            ? _lines[_next++]
            : throw new InputException(
                _lines[^1].Source,
                $"The file ends here, and '{layout}' should follow.",
                "It may have been cut short. Copy it again."
            );

    /// <summary>The lines up to the next heading, or to the end of the file.</summary>
    public List<InrcLine> Until(string? heading)
    {
        int end = heading is null ? _lines.Count : _lines.FindIndex(_next, line => line.Is(0, heading));
        if (end < 0)
        {
            throw new InputException(
                _lines[^1].Source,
                $"The file ends here, without the heading {heading}.",
                "Check its spelling. If the file was cut short, copy it again."
            );
        }

        List<InrcLine> lines = _lines[_next..end];
        _next = end;
        return lines;
    }

    /// <summary>The lines under a heading that says how many there are.</summary>
    public List<InrcLine> Counted(string heading, string? nextHeading, int least, int most)
    {
        InrcLine head = Heading(heading, "COUNT");
        int count = head.Number(1, least, most);
        List<InrcLine> lines = Until(nextHeading);
        return lines.Count == count
            ? lines
            : throw head.Fault(
                $"{heading} announces {Plural.Of(count, "line")}, and has {lines.Count}.",
                "Correct the number, or restore what is missing."
            );
    }
}
