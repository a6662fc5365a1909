using Workforce.Core.Errors;
using Workforce.Core.Text;

namespace Workforce.Core.Building;

/// <summary>
/// The names of one kind of thing, such as tasks, and their places in its list. Unknown and repeated names become errors.
/// A name is found as it is written, failing that in its <see cref="Folded"/> form, and failing that as an alias.
/// </summary>
internal sealed class NameIndex(string noun, Findings findings)
{
    private readonly Dictionary<string, int> _places = new(StringComparer.Ordinal);
    private readonly List<(string Name, Spec? Owner)> _entries = [];
    private readonly List<(string Alias, int Place)> _aliases = [];
    private ILookup<string, int>? _byFoldedName;
    private ILookup<string, int>? _byAlias;

    /// <summary>An entry has no usable name, so an unknown name may well be meant for it.</summary>
    private bool _hasNameless;

    public int Count => _entries.Count;

    public IReadOnlyCollection<string> Names => _places.Keys;

    public static NameIndex Of(string noun, IEnumerable<NamedSpec> specs, Findings findings)
    {
        var index = new NameIndex(noun, findings);
        foreach (NamedSpec spec in specs)
        {
            index.AddAlias((spec as WorkerSpec)?.Label, index.Count);
            index.Add(spec.Name, spec, "name");
        }

        return index;
    }

    /// <summary>For names that are known to be sound.</summary>
    public static NameIndex Of(string noun, IEnumerable<string> names, Findings findings)
    {
        var index = new NameIndex(noun, findings);
        foreach (string name in names)
        {
            index._places[Canonical(name)] = index.Count;
            index._entries.Add((name, null));
        }

        return index;
    }

    /// <summary>Tables lose the spaces around a cell, and systems differ in how they compose accents. Neither makes another name.</summary>
    public static string Canonical(string name) =>
        Accents.Composed(name.AsSpan().ContainsAnyInRange('\uD800', '\uFFFF') ? name.Trim() : name.Trim().Normalize());

    /// <summary>
    /// A name without what typing and spreadsheets change: letter case, the kind and number of spaces, the kind of
    /// apostrophe, and the zeros by which 0103 and 103.0 differ from 103.
    /// </summary>
    public static string Folded(string name)
    {
        string text = string.Join(' ', Canonical(name).Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));
        string whole = WithoutZeroFraction(text);
        return whole.Length > 0 && whole.All(char.IsAsciiDigit)
            ? whole.TrimStart('0').PadLeft(1, '0')
            : text.Replace('\u2019', '\'').ToUpperInvariant();
    }

    /// <summary>103 for 103.0 or 103,0, and any other text as it is.</summary>
    public static string WithoutZeroFraction(string text) =>
        text.Split('.', ',') is [[_, ..] whole, "0" or "00"] && whole.All(char.IsAsciiDigit) ? whole : text;

    public void Add(string name, Spec owner, string key)
    {
        if (string.IsNullOrWhiteSpace(name) || name.Length > ProblemLimits.NameLength || name.Any(char.IsControl))
        {
            _hasNameless = true;
            findings.Error(
                owner.At(key),
                $"{name:q} cannot be the name of a {noun}.",
                $"Write 1 to {ProblemLimits.NameLength} characters on one line."
            );
        }
        else if (!_places.TryAdd(Canonical(name), Count))
        {
            findings.Error(
                owner.At(key),
                $"The {noun} {name:q} is already defined ({_entries[_places[Canonical(name)]].Owner?.Source}).",
                $"Give each {noun} a name of its own."
            );
        }

        _entries.Add((name, owner));
        _byFoldedName = null;
    }

    /// <summary>Another way to name an entry: a worker's label, or a task's code.</summary>
    public void AddAlias(string? alias, int place)
    {
        if (!string.IsNullOrWhiteSpace(alias))
        {
            _aliases.Add((alias, place));
            _byAlias = null;
        }
    }

    public string NameOf(int place) => _entries[place].Name;

    public string? AliasOf(int place) => _aliases.Find(alias => alias.Place == place).Alias;

    /// <summary>Null for a name that fits no entry, or several.</summary>
    public int? PlaceOf(string name) =>
        _places.TryGetValue(name, out int place) ? place
        : Candidates(name) is [var only] ? only
        : null;

    /// <summary>Whether the name fits an entry, or several.</summary>
    public bool Knows(string name) => _places.ContainsKey(name) || Candidates(name).Length > 0;

    /// <summary>The entries that have this alias.</summary>
    public int[] Called(string alias)
    {
        _byAlias ??= _aliases.ToLookup(each => Key(each.Alias), each => each.Place);
        return [.. _byAlias[Key(alias)].Distinct()];
    }

    /// <summary>Null, with an error, for an unknown name.</summary>
    /// <param name="remedy">For an unknown name. The default is the nearest name, or a list of all.</param>
    public int? Find(string name, Spec spec, string key, Func<string>? remedy = null)
    {
        if (PlaceOf(name) is { } place)
        {
            return place;
        }

        string cause = $"{noun} {Folded(name)}";
        if (Candidates(name) is [var one, var other, ..])
        {
            findings.ErrorOnce(
                cause,
                spec.At(key),
                $"{name:q} could be the {noun} {NameOf(one):q} or {NameOf(other):q}.",
                () => "Write one of these names exactly."
            );
        }
        else if (!_hasNameless)
        {
            findings.ErrorOnce(cause, spec.At(key), $"There is no {noun} {name:q}.", remedy ?? (() => Suggest(name)));
        }

        return null;
    }

    /// <summary>The places of the names in rising order, or all places for null.</summary>
    public int[] FindAll(IReadOnlyList<string>? names, Spec spec, string key)
    {
        if (names is null)
        {
            return [.. Enumerable.Range(0, Count)];
        }

        var places = new List<int>(names.Count);
        foreach (string name in names)
        {
            if (Find(name, spec, key) is { } place && !places.Contains(place))
            {
                places.Add(place);
            }
        }

        places.Sort();
        return [.. places];
    }

    public int[] OneOrAll(string? name, Spec spec, string key) => FindAll(name is null ? null : [name], spec, key);

    /// <summary>The name as its entry spells it, or as it is where there is none.</summary>
    public string Respelt(string name) =>
        PlaceOf(name) is { } place && !_places.ContainsKey(Canonical(name)) ? NameOf(place) : name;

    // "Lee, Ann" is Ann Lee.
    private static string Key(string name) =>
        Folded(name) is var folded && folded.Split(", ") is [var surname, var forename]
            ? $"{forename} {surname}"
            : folded;

    private string Suggest(string name)
    {
        if (Spelling.Nearest(name, Names.Concat(_aliases.Select(each => each.Alias)).Distinct()) is { } nearest)
        {
            return $"Did you mean {Message.Quote(nearest)}?";
        }

        ILookup<int, string> aliases = _aliases.ToLookup(each => each.Place, each => each.Alias);
        return Spelling.List([
            .. _places.Select(each =>
                aliases[each.Value].FirstOrDefault() is { } alias ? $"{each.Key} ({alias})" : each.Key
            ),
        ]);
    }

    private int[] Candidates(string name)
    {
        if (_places.TryGetValue(Canonical(name), out int place))
        {
            return [place];
        }

        // Reports write a label and its id as "Ann Lee (101)".
        int[] alike = Alike(name);
        return alike.Length == 0 && name.Split('(', ')') is [var one, var other, ""]
            ? [.. Alike(one).Intersect(Alike(other))]
            : alike;
    }

    private int[] Alike(string name)
    {
        _byFoldedName ??= _places.ToLookup(entry => Key(entry.Key), entry => entry.Value);
        return _byFoldedName[Key(name)].ToArray() is [_, ..] alike ? alike : Called(name);
    }
}
