using Workforce.Core.Errors;
using Workforce.Core.Model;

namespace Workforce.Core.Building;

/// <summary>Resolves wages on the peak and the price of unfairness.</summary>
internal static class Prices
{
    public static ImmutableArray<PeakWage> PeakWages(IReadOnlyList<ContractSpec> contracts, Findings findings)
    {
        foreach (ContractSpec contract in contracts)
        {
            findings.CheckCost(contract.PeakCost, contract, "peakCost");
        }

        return
        [
            .. contracts
                .Where(contract => contract.PeakCost > 0)
                .Select(contract => new PeakWage(contract.Name, contract.PeakCost)),
        ];
    }

    /// <summary>One group for each entry and contract. Starters and leavers stay out, as their loads cannot be compared.</summary>
    public static ImmutableArray<FairnessGroup> Fairness(
        IReadOnlyList<FairnessSpec> entries,
        Scope scope,
        NameIndex contracts,
        Employment[] staff
    )
    {
        if (entries.Count == 0)
        {
            return [];
        }

        ILookup<int?, int> members = Enumerable
            .Range(0, staff.Length)
            .Where(w => !staff[w].Worker.Pooled && staff[w].Includes(0) && staff[w].Includes(scope.Calendar.Days - 1))
            .ToLookup(w => contracts.PlaceOf(staff[w].Worker.Contract));
        var groups = new List<FairnessGroup>();
        foreach (FairnessSpec entry in entries)
        {
            scope.Findings.CheckCost(entry.Cost, entry, "cost");
            if (entry.Tasks is not null && entry.Measure != FairnessMeasure.Duties)
            {
                scope.Findings.Error(
                    entry.At("tasks"),
                    "Only the measure 'duties' counts chosen tasks.",
                    "Write measure: duties, or leave out tasks."
                );
            }

            ImmutableArray<int> tasks = [.. scope.FindDuties(entry.Tasks, entry, "tasks")];
            int before = groups.Count;
            groups.AddRange(
                contracts
                    .FindAll(entry.Contracts, entry, "contracts")
                    .Select(contract => new FairnessGroup(entry.Measure, tasks, [.. members[contract]], entry.Cost))
                    .Where(group => group.Workers.Length > 1)
            );
            if (groups.Count == before)
            {
                scope.Findings.Note(
                    entry.Source,
                    "This has no effect: none of its contracts has two present staff who are employed for the whole calendar."
                );
            }
        }

        return [.. groups];
    }
}
