using Workforce.Core;
using Workforce.Core.Text;
using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace Workforce.Formats.Documents;

/// <summary>Builds nodes from YamlDotNet's events, with anchors, aliases and the merge key <c>&lt;&lt;</c>.</summary>
internal sealed class YamlNodes
{
    private const int CharactersPerValue = 64;

    private readonly Parser _parser;
    private readonly string _file;
    private readonly int? _onLine;
    private readonly Dictionary<string, (Node Node, long Values)> _anchors = [];
    private long _values;

    private YamlNodes(string text, string file, int? onLine) =>
        (_parser, _file, _onLine) = (new Parser(new StringReader(text)), file, onLine);

    private int Line => _onLine ?? (int)(_parser.Current?.Start.Line ?? 1);

    /// <param name="onLine">For a snippet such as a table's cell: the line that all of it counts as standing on.</param>
    public static Node Parse(string text, string file, int? onLine = null)
    {
        var reader = new YamlNodes(text, file, onLine);
        try
        {
            return reader.ReadStream();
        }
        catch (Exception e)
            when (e is YamlException or InvalidOperationException or ArgumentException or OverflowException)
        {
            if (e is YamlException fault && InvisibleFault(text, fault) is var (at, what))
            {
                throw new InputException(
                    new Source(file, onLine ?? at, null),
                    $"This is not valid YAML: {what}.",
                    "Type plain spaces in its place."
                );
            }

            // YamlDotNet lets some malformed input through as exceptions of the base library.
            (int line, string reason) = e is YamlException yaml
                ? (onLine ?? (int)yaml.Start.Line, $": {yaml.Message.TrimEnd('.')}")
                : (reader.Line, "");
            throw new InputException(
                new Source(file, line, null),
                $"This is not valid YAML{reason}.",
                "Indent with spaces, close each bracket and quote, and put quotes round text that holds ': ' or starts with a symbol."
            );
        }
    }

    /// <summary>White space that looks sound and is not. For a tab the parser names the line where its map began, and a no-break space it takes for text.</summary>
    private static (int Line, string What)? InvisibleFault(string text, YamlException fault)
    {
        bool isTab = fault.Message.Contains("tab as indentation", StringComparison.Ordinal);
        string[] lines = text.ReplaceLineEndings("\n").Split('\n');
        long last = isTab ? lines.Length : Math.Min(fault.End.Line, lines.Length);
        for (int line = (int)Math.Max(1, fault.Start.Line - 1); line <= last; line++)
        {
            string content = lines[line - 1].Split('#')[0].TrimEnd();
            if (content.TrimStart(' ').StartsWith('\t'))
            {
                return (line, "this line is indented with a tab");
            }

            if (
                content.Contains(":\u00A0", StringComparison.Ordinal)
                || content.TrimStart(' ', '-').StartsWith('\u00A0')
            )
            {
                return (line, "this line has a no-break space, as text from a web page does");
            }
        }

        return null;
    }

    private Node ReadStream()
    {
        var root = new Node(NodeKind.Null, _file, _onLine ?? 0);
        _parser.Consume<StreamStart>();
        while (_parser.TryConsume<DocumentStart>(out _))
        {
            Node document = Read(0);
            if (document.Kind != NodeKind.Null && root.Kind != NodeKind.Null)
            {
                throw new InputException(
                    new Source(_file, document.Line, null),
                    "A second document starts here.",
                    "Remove the '---', or give each document a file of its own."
                );
            }

            root = root.Kind == NodeKind.Null ? document : root;
            _parser.Consume<DocumentEnd>();
        }

        return root;
    }

    private Node Read(int depth)
    {
        long before = _values++;
        if (_parser.Accept<AnchorAlias>(out AnchorAlias? alias))
        {
            return Follow(alias);
        }

        int line = Line;
        Node.CheckSize(depth, _values, _file, line);
        NodeEvent start = _parser.Consume<NodeEvent>();
        Node node = start switch
        {
            Scalar scalar => FromScalar(scalar, line),
            SequenceStart => ReadList(depth, line),
            _ => ReadMap(depth, line),
        };
        if (!start.Anchor.IsEmpty)
        {
            _anchors[start.Anchor.Value] = (node, _values - before);
        }

        return node;
    }

    private Node Follow(AnchorAlias alias)
    {
        if (!_anchors.TryGetValue(alias.Value.Value, out (Node Node, long Values) anchor))
        {
            throw new InputException(
                new Source(_file, Line, null),
                $"The alias {Message.Quote("*" + alias.Value.Value)} has no anchor before it.",
                "Define the anchor first, or put quotes round the text."
            );
        }

        _values += anchor.Values;
        Node.CheckSize(0, _values, _file, Line);
        _parser.MoveNext();
        return anchor.Node;
    }

    private Node FromScalar(Scalar scalar, int line)
    {
        // Long text weighs more, or aliases could multiply it at no cost.
        _values += scalar.Value.Length / CharactersPerValue;
        bool isNull =
            scalar is { Style: ScalarStyle.Plain, Tag.IsEmpty: true, Value: "" or "~" or "null" or "Null" or "NULL" };
        return new Node(isNull ? NodeKind.Null : NodeKind.Scalar, _file, line) { Text = scalar.Value };
    }

    private Node ReadList(int depth, int line)
    {
        var items = new List<Node>();
        while (!_parser.TryConsume<SequenceEnd>(out _))
        {
            items.Add(Read(depth + 1));
        }

        return Node.List(items, _file, line);
    }

    private Node ReadMap(int depth, int line)
    {
        List<Entry> entries = [],
            merged = [];
        while (!_parser.TryConsume<MappingEnd>(out _))
        {
            Node key = Read(depth + 1),
                value = Read(depth + 1);
            IReadOnlyList<Node> parts = value.Kind == NodeKind.List ? value.Items : [value];
            if (key.Kind is NodeKind.List or NodeKind.Map)
            {
                throw new InputException(
                    new Source(_file, key.Line, null),
                    "A list or a map stands where a key should.",
                    "Write key: value, and check for doubled brackets."
                );
            }

            if (key.Text == "<<" && parts.All(part => part.Kind == NodeKind.Map))
            {
                merged.AddRange(parts.SelectMany(part => part.Entries));
            }
            else
            {
                entries.Add(new Entry(key.Text, key.Line, value));
            }
        }

        if (merged.Count > 0)
        {
            HashSet<string> present = [.. entries.Select(entry => entry.Key)];
            entries.AddRange(merged.Where(entry => present.Add(entry.Key)));
        }

        return Node.Map(entries, _file, line);
    }
}
