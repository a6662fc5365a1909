using Workforce.Core.Errors;
using Workforce.Core.Model;
using Workforce.Core.Text;

namespace Workforce.Core.Building;

/// <summary>Checks the entries of <c>shifts</c>, and lists the starts and lengths that they offer.</summary>
internal sealed class ShiftBuilder
{
    private const int UsualTaskMinutes = 60;

    private readonly ShiftGrid _grid;
    private readonly Findings _findings;
    private readonly List<ShiftType> _types = [];
    private readonly List<ShiftShape> _shapes = [];

    private ShiftBuilder(ShiftGrid grid, Findings findings) => (_grid, _findings) = (grid, findings);

    /// <summary>Null for a problem without <c>shifts</c>.</summary>
    /// <exception cref="InputException">There are errors so far, as nothing else can be checked without the shapes.</exception>
    public static ShiftIndex? Build(ProblemSpec spec, NameIndex tasks, Findings findings)
    {
        if (spec.Shifts.Count == 0)
        {
            return null;
        }

        ShiftRefusals.Check(spec, findings);
        NameIndex.Of("shift", spec.Shifts, findings);
        var builder = new ShiftBuilder(ShiftGrid.Of(spec, findings), findings);
        foreach (ShiftSpec shift in spec.Shifts)
        {
            builder.Add(shift, room: Problem.MaxTasks - tasks.Count);
        }

        findings.ThrowIfAny();
        var design = new ShiftDesign(builder._grid.Minutes, tasks.Count, [.. builder._types]);
        return new ShiftIndex(design, [.. builder._shapes], tasks, findings);
    }

    private static double HoursOf(int minutes) => (double)minutes / Calendar.MinutesPerHour;

    /// <summary>Taking each break as early as it may be leaves the most room for the rest.</summary>
    private static bool Fits(ShiftType type, int length)
    {
        int free = 0;
        foreach (ShiftBreak rest in type.BreaksIn(length))
        {
            int start = Math.Max(rest.Earliest, free + type.LeastTaskMinutes);
            if (start > rest.Latest)
            {
                return false;
            }

            free = start + rest.Minutes;
        }

        return free + type.LeastTaskMinutes <= length;
    }

    private void Add(ShiftSpec shift, int room)
    {
        int errors = _findings.Errors.Count;
        int[] starts = [.. shift.Starts.SelectMany(range => Starts(shift, range)).Distinct().Order()];
        if (shift.Starts.Count == 0)
        {
            _findings.Error(shift.At("start"), "The list of starts is empty.", "Write one such as \"07:00..14:00\".");
        }

        if (shift.Contracts is [])
        {
            _findings.Error(
                shift.At("contracts"),
                "The list is empty, so nobody could work this shift.",
                "Name at least one, or leave the key out to mean all."
            );
        }

        int[] lengths = Lengths(shift);
        ShiftBreak[] breaks = Breaks(shift, lengths);
        int? least =
            shift.MinTaskMinutes is { } given
            && _findings.InRange(given, shift, "minTaskMinutes", 0, Calendar.MinutesPerDay)
                ? _grid.Length(given, shift, "minTaskMinutes")
                : null;
        if (_findings.Errors.Count > errors)
        {
            return;
        }

        if (_shapes.Count + (starts.Length * lengths.Length) > room)
        {
            throw _findings.Fatal(
                shift.Source,
                $"{Plural.Of(starts.Length, "start")} x {Plural.Of(lengths.Length, "length")} here bring tasks and shifts past the limit of {Problem.MaxTasks:N0} in all.",
                "Write a longer step, or narrow start or hours. Demand's every can stay finer than the step."
            );
        }

        var type = new ShiftType(shift.Name, Math.Max(_grid.Minutes, least ?? 0), [.. breaks])
        {
            Source = shift.Source,
        };
        CheckRoom(shift, type, lengths);
        _shapes.AddRange(
            from start in starts
            from length in lengths
            select new ShiftShape(_types.Count, start, length)
        );
        _types.Add(least is null ? WithUsualStretch(type, lengths) : type);
    }

    private int[] Starts(ShiftSpec shift, ShiftStarts range)
    {
        int? first = _grid.Time(range.First, shift, "start");
        if (first is null || _grid.Time(range.Last, shift, "start") is not { } last)
        {
            return [];
        }

        int end = last < first ? last + Calendar.MinutesPerDay : last;
        string Clock(int minutes) => ClockSpan.Clock(minutes * TimeSpan.SecondsPerMinute);
        return [.. Steps(shift, "start", first.Value, end, Clock).Select(start => start % Calendar.MinutesPerDay)];
    }

    private int[] Lengths(ShiftSpec shift) =>
        Range(shift.MinHours, shift.MaxHours, shift, "hours") is var (shortest, longest)
            ? Steps(shift, "hours", shortest, longest, minutes => Message.Of($"{HoursOf(minutes):0.##}"))
            : [];

    private int[] Steps(ShiftSpec shift, string key, int first, int last, Func<int, string> words)
    {
        (int steps, int rest) = Math.DivRem(last - first, shift.Step);
        if (rest != 0)
        {
            _findings.Error(
                shift.At(key),
                $"Steps of {shift.Step} minutes from {words(first)} do not reach {words(last)}.",
                $"End the range at {words(last - rest)}, or write step: {Divisors.Greatest(shift.Step, rest)}."
            );
        }

        return [.. Enumerable.Range(0, steps + 1).Select(step => first + (step * shift.Step))];
    }

    /// <summary>Hours into a shift, as minutes.</summary>
    private (int Least, int Most)? Range(double least, double most, Spec owner, string key)
    {
        if (least > most)
        {
            _findings.Error(owner.At(key), $"The range {least}..{most} is reversed.", $"Write {most}..{least}.");
            return null;
        }

        double shortest = Math.Round(HoursOf(_grid.Minutes), 2, MidpointRounding.ToZero);
        return
            _findings.InRange(least, owner, key, shortest, ProblemLimits.ShiftHours)
            && _findings.InRange(most, owner, key, shortest, ProblemLimits.ShiftHours)
            && _grid.Hours(least, owner, key) is { } first
            && _grid.Hours(most, owner, key) is { } last
            ? (first, last)
            : null;
    }

    private ShiftBreak[] Breaks(ShiftSpec shift, int[] lengths)
    {
        if (shift.Breaks.Count > ProblemLimits.Breaks)
        {
            _findings.Error(
                shift.At("breaks"),
                $"There are {shift.Breaks.Count:N0} breaks, and the limit is {ProblemLimits.Breaks}.",
                "Allow for the shortest with attendance, or a queue's shrinkage."
            );
            return [];
        }

        return
        [
            .. shift
                .Parts(shift.Breaks, "breaks")
                .Select(each => Break(each, lengths))
                .OfType<ShiftBreak>()
                .OrderBy(each => (each.Earliest, each.Latest)),
        ];
    }

    private ShiftBreak? Break(BreakSpec spec, int[] lengths)
    {
        int? minutes = _findings.InRange(spec.Minutes, spec, "minutes", 1, Calendar.MinutesPerDay)
            ? _grid.Length(spec.Minutes, spec, "minutes")
            : null;
        (int Least, int Most)? after = Range(spec.EarliestHours, spec.LatestHours, spec, "afterHours");
        if (!_findings.InRange(spec.FromHours, spec, "fromHours", 0, ProblemLimits.ShiftHours))
        {
            return null;
        }

        int from = (int)Math.Round(spec.FromHours * Calendar.MinutesPerHour);
        if (lengths is [.., var longest] && from > longest)
        {
            _findings.Error(
                spec.At("fromHours"),
                $"This break is for shifts of {spec.FromHours} h or more, and the longest lasts {HoursOf(longest):0.##}.",
                "Lower fromHours, allow longer shifts, or remove the break."
            );
        }

        return (minutes, after) is ({ } length, var (earliest, latest))
            ? new ShiftBreak(length, earliest, latest, from, spec.Paid)
            : null;
    }

    private void CheckRoom(ShiftSpec shift, ShiftType type, int[] lengths)
    {
        if (Array.FindAll(lengths, length => !Fits(type, length)) is not [var shortest, ..] misfits)
        {
            return;
        }

        if (type.LeastTaskMinutes > shortest)
        {
            _findings.Error(
                shift.At("minTaskMinutes"),
                $"{type.LeastTaskMinutes} minutes on one task do not fit in a shift of {HoursOf(shortest):0.##} h.",
                $"Write at most {shortest}, or lengthen the shortest shift."
            );
            return;
        }

        int longer = Array.Find(lengths, length => length > misfits[^1]);
        string others =
            shift.MinTaskMinutes > _grid.Minutes ? "afterHours, minutes or minTaskMinutes" : "afterHours or minutes";
        int breaks = type.BreaksIn(shortest).Count();
        _findings.Error(
            shift.At("breaks"),
            $"A shift of {HoursOf(shortest):0.##} h has no room for its {Plural.Of(breaks, "break")}, with {type.LeastTaskMinutes} minutes of work before and after{(breaks > 1 ? " each" : "")}.",
            longer > 0
                ? Message.Of($"Give a break fromHours: {HoursOf(longer):0.##}, or change {others}.")
                : $"Change {others}, or allow longer shifts."
        );
    }

    private ShiftType WithUsualStretch(ShiftType type, int[] lengths)
    {
        for (int least = UsualTaskMinutes / _grid.Minutes * _grid.Minutes; least > 0; least -= _grid.Minutes)
        {
            ShiftType usual = type with { LeastTaskMinutes = least };
            if (Array.TrueForAll(lengths, length => Fits(usual, length)))
            {
                return usual;
            }
        }

        return type;
    }
}
