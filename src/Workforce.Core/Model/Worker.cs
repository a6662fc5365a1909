using Workforce.Core.Model;

namespace Workforce.Core;

/// <summary>A member of the present staff, or a place in a contract's pool.</summary>
public sealed record Worker
{
    internal Worker(string name, string contract)
    {
        Name = name;
        Contract = contract;
    }

    /// <summary>The stable id, used in files.</summary>
    public string Name { get; }

    /// <summary>What people read, where it differs from the name.</summary>
    public string? Label { get; internal init; }

    public string Contract { get; }

    /// <summary>The label with the name after it, for messages.</summary>
    internal string FullName => Label is null || Label == Name ? Name : $"{Label} ({Name})";

    public bool Pooled { get; internal init; }

    /// <summary>A pool worker who stays hired, with or without duties, until the accounting period ends.</summary>
    internal bool Retained { get; init; }

    /// <summary>Costs nothing and follows no rule until given a duty.</summary>
    internal bool IsOptional => Pooled && !Retained;

    /// <summary>Already pro rata for a starter or leaver.</summary>
    internal double FixedCost { get; init; }

    internal double HourlyCost { get; init; }

    /// <summary>By day: the contract allows it, the worker is employed on it, and it is not closed.</summary>
    internal ImmutableArray<bool> Days { get; init; } = [];

    /// <summary>By day: the contract allows it. Ask <see cref="ContractAllows"/>, which stays true to a changed <see cref="Days"/>.</summary>
    internal ImmutableArray<bool> ContractDays
    {
        get => field.IsDefault ? Days : field;
        init;
    }

    /// <summary>Days on which they cannot work, leave included. Some may lie outside the calendar.</summary>
    internal ImmutableHashSet<int> Unavailable { get; init; } = [];

    /// <summary>Those of <see cref="Unavailable"/> that are paid leave.</summary>
    internal ImmutableHashSet<int> Leave { get; init; } = [];

    /// <summary>The hours that each day with leave, whole or in part, counts for, where it would have been worked.</summary>
    internal ImmutableDictionary<int, double> LeaveCredit { get; init; } = ImmutableDictionary<int, double>.Empty;

    /// <summary>What <c>available</c>, <c>unavailable</c> and <c>leave</c> say by the clock: at most one rule for each.</summary>
    internal ImmutableArray<ClockRule> ClockRules { get; init; } = [];

    /// <summary>A starter's first day.</summary>
    internal int FirstDay { get; init; } = int.MinValue;

    /// <summary>A leaver's last day.</summary>
    internal int LastDay { get; init; } = int.MaxValue;

    /// <summary>By task: the worker may do it.</summary>
    internal ImmutableArray<bool> Tasks { get; init; } = [];

    /// <summary>
    /// With designed shifts, by task of the file's own: the worker may do it in a stretch. <see cref="Tasks"/> is then
    /// false for these, as none is a duty.
    /// </summary>
    internal ImmutableArray<bool> Activities { get; init; } = [];

    internal ImmutableArray<string> Skills { get; init; } = [];

    internal Rules Rules { get; init; } = new();

    /// <summary>By account: <see cref="Rules.MinHours"/> pro rata, less credit for leave. Absences are not yet deducted.</summary>
    internal ImmutableArray<double> OwedHours { get; init; } = [];

    /// <summary>The entries of <c>limits</c> that bind this worker alone, pro rata and less credit for leave.</summary>
    internal ImmutableArray<Limit> Limits { get; init; } = [];

    /// <summary>A limit names this worker, who therefore cannot change places with others on the contract.</summary>
    internal bool IsNamedByLimit { get; init; }

    internal ImmutableArray<Request> Requests { get; init; } = [];

    /// <summary>At most one for each season and slot.</summary>
    internal ImmutableArray<Pin> Pins { get; init; } = [];

    internal Source Source { get; init; } = Source.None;

    /// <summary>Where each rule, and <c>days</c>, <c>tasks</c>, <c>skills</c>, <c>pool</c> and <c>unavailable</c>, was written, by its key in the file.</summary>
    internal ImmutableDictionary<string, Source> RuleSources { get; init; } = ImmutableDictionary<string, Source>.Empty;

    /// <summary><see cref="Days"/> tells, except where a closure or the dates of employment bar the day anyway.</summary>
    internal bool ContractAllows(Calendar calendar, int day) =>
        IsEmployedOn(day) && !calendar.Closed.Contains(day) ? Days[day] : ContractDays[day];

    internal bool IsEmployedOn(int day) => day >= FirstDay && day <= LastDay;

    /// <summary>Away or not employed, so that the day is no part of a run of days off that is too long.</summary>
    internal bool IsAwayOn(int day) => Leave.Contains(day) || !IsEmployedOn(day);

    /// <summary>The hours of leave, in seconds, that count towards the most hours on these days.</summary>
    internal long LeaveSeconds(int firstDay, int endDay) =>
        LeaveCredit.IsEmpty
            ? 0
            : LeaveCredit.Where(day => day.Key >= firstDay && day.Key < endDay).Sum(day => Problem.Seconds(day.Value));

    internal bool MayWorkOn(int day) => Days[day] && !Unavailable.Contains(day);
}
