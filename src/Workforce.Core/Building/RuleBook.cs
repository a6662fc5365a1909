using Workforce.Core.Errors;
using Workforce.Core.Model;

namespace Workforce.Core.Building;

/// <summary>Checks the rules of contracts and workers, and lays one set over the other.</summary>
internal static class RuleBook
{
    public static Rules Merge(Rules contract, Rules own)
    {
        Rules merged = contract with
        {
            MaxPeriods = own.MaxPeriods ?? contract.MaxPeriods,
            MaxSameTask = own.MaxSameTask ?? contract.MaxSameTask,
            ProtectLeave = own.ProtectLeave ?? contract.ProtectLeave,
        };
        foreach (NumericRule rule in NumericRule.All)
        {
            merged = rule.Override(merged, rule.Get(own));
        }

        return merged;
    }

    /// <summary>Checks the rules that <paramref name="owner"/> gives itself, and records where each was written.</summary>
    /// <returns>The rules, with tasks spelt as where they are defined.</returns>
    public static Rules Check(Rules rules, Spec owner, Scope scope, IDictionary<string, Source> sources)
    {
        void Limit(string rule, double? value, double most, double least = 0, string part = "")
        {
            if (value is not null)
            {
                sources[rule] = owner.At("rules." + rule);
                scope.Findings.InRange(value, owner, $"rules.{rule}{part}", least, most);
            }
        }

        foreach (NumericRule rule in NumericRule.All)
        {
            Limit(rule.Key, rule.Get(rules), rule.Most);
        }

        Limit("maxSameTask", rules.MaxSameTask?.Times, ProblemLimits.RuleCount, part: ".times");
        Limit("maxSameTask", rules.MaxSameTask?.Within, ProblemLimits.RuleCount, least: 1, part: ".within");
        if (rules.ProtectLeave is not null)
        {
            sources["protectLeave"] = owner.At("rules.protectLeave");
        }

        if (rules.MaxPeriods is not { } limits)
        {
            return rules;
        }

        Source source = sources["maxPeriods"] = owner.At("rules.maxPeriods");
        foreach ((string name, int most) in rules.MaxPeriods)
        {
            if (most is < 0 or > ProblemLimits.RuleCount)
            {
                scope.Findings.OutOfRange(
                    source with
                    {
                        Key = $"{source.Key}.{name}",
                    },
                    most,
                    0,
                    ProblemLimits.RuleCount
                );
            }

            const string Key = "rules.maxPeriods";
            int? found = scope.Shifts is { } shifts
                ? shifts.FindShift(name, owner, Key)
                : scope.Tasks.Find(name, owner, Key);
            if (found is { } place && (scope.Shifts?.Names ?? scope.Tasks).NameOf(place) is var spelt && spelt != name)
            {
                limits = limits.Remove(name).SetItem(spelt, most);
            }
        }

        return rules with
        {
            MaxPeriods = limits,
        };
    }

    /// <summary>Checks the rules that a worker ends up with against each other and against the times of their tasks.</summary>
    public static void CheckTogether(Worker worker, Scope scope, ImmutableArray<WorkTask> tasks)
    {
        Rules rules = worker.Rules;
        void Order(string leastRule, double? least, string mostRule, double? most)
        {
            if (most >= 0 && least > most)
            {
                scope.Findings.Error(
                    worker.RuleSources[leastRule],
                    $"{least} is more than the {mostRule} of {most} ({worker.RuleSources[mostRule]}).",
                    "Lower the one or raise the other."
                );
            }
        }

        Order("minHours", rules.MinHours, "maxHours", rules.MaxHours);
        Order("minConsecutiveDays", rules.MinConsecutiveDays, "maxConsecutiveDays", rules.MaxConsecutiveDays);

        string? timed =
            rules.MinRestHours > 0 ? "minRestHours"
            : rules.ProtectLeave == true ? "protectLeave"
            : null;
        if (
            timed is null
            || scope.Shifts is not null
            || scope.Calendar.Periods.All(period => period.Start is not null)
            || tasks.All(task => task.Start is not null)
        )
        {
            return;
        }

        if (scope.Calendar.Periods.All(period => period.Start is null) && tasks.All(task => task.Start is null))
        {
            scope.Findings.Error(
                worker.RuleSources[timed],
                $"{timed} needs start times, and there are none.",
                "Give the periods or the tasks a start, such as \"06:00\"."
            );
        }
        else if (tasks.Where((task, t) => task.Start is null && worker.Tasks[t]).FirstOrDefault() is { } untimed)
        {
            scope.Findings.Note(untimed.Source, $"{timed} passes over {untimed.Name:q} where it has no start time.");
        }
    }
}
