using Workforce.Core.Model;
using Workforce.Search.Columns;
using Workforce.Search.Model;
using Workforce.Search.Schedules;
using static Workforce.Search.LocalSearch.NegotiationParameters;

namespace Workforce.Search.LocalSearch;

/// <summary>
/// What one more duty on each tabled counter costs in a <see cref="Negotiation"/>: the slope of its augmented
/// Lagrangian, which is a dual plus ρ for each head too many, within the slopes of the table.
/// </summary>
internal sealed class NegotiatedPrices
{
    /// <summary>The next duty is priced halfway to the next head count, so every load is kept that much higher.</summary>
    private const double HalfADuty = 0.5;

    private readonly int _choices;
    private readonly ConvexCost[] _hulls;
    private readonly LinkingConstraints _loads;

    /// <summary>The windows that start in one slot of one season, and how their duals last moved together.</summary>
    private readonly int[][] _slots;
    private readonly double[] _drifts;

    public NegotiatedPrices(SearchModel model, int[] counts)
    {
        (_choices, _hulls) = (model.Time.Choices, [.. Relaxation.Hulls(model.Recourse.Tables)]);
        _loads = new LinkingConstraints(_hulls, Array.ConvertAll(_hulls, _ => 1.0));
        for (int counter = 0; counter < _hulls.Length; counter++)
        {
            _loads.Add(counter, counts[counter] + HalfADuty);
        }

        ImmutableArray<Window> windows = model.Problem.Windows;
        _slots =
        [
            .. Enumerable
                .Range(0, windows.Length)
                .Where(window => !windows[window].Cells.IsEmpty)
                .GroupBy(window => (windows[window].Season * model.Time.Slots) + windows[window].Cells[0].Slot)
                .Select(slot => slot.ToArray()),
        ];
        _drifts = new double[_slots.Length];
    }

    /// <summary>By counter.</summary>
    public double[] Values => _loads.Prices;

    public double PenaltyParameter
    {
        get => _loads.PenaltyParameter;
        set => _loads.PenaltyParameter = value;
    }

    /// <summary>Takes those of a master, whose first constraints are the tabled counters.</summary>
    public void LoadDuals(double[] duals) => _loads.LoadDuals(duals);

    /// <summary>Puts a schedule's duties on the counters, or with a sign of -1 takes them off.</summary>
    public void Count(ScheduleModel model, ReadOnlySpan<ushort> schedule, int sign)
    {
        for (int slot = 0; slot < schedule.Length; slot++)
        {
            foreach (int counter in model.Coverage[(slot * _choices) + schedule[slot]])
            {
                if (counter < _hulls.Length)
                {
                    _loads.Add(counter, sign);
                }
            }
        }
    }

    /// <summary>
    /// Moves the duals toward the prices. One head short wanders among the tasks of its slot, so a window's own step is
    /// small, and the mean step of its slot is large and has momentum.
    /// </summary>
    public void StepDuals()
    {
        double[] duals = _loads.SaveDuals(),
            steps = new double[duals.Length];
        for (int counter = 0; counter < duals.Length; counter++)
        {
            _loads.Add(counter, -HalfADuty);
            steps[counter] = Values[counter] - duals[counter];
            duals[counter] += OwnStep * steps[counter];
            _loads.Add(counter, HalfADuty);
        }

        foreach ((int slot, int[] windows) in _slots.Index())
        {
            _drifts[slot] = (Momentum * _drifts[slot]) + (SlotStep * windows.Average(window => steps[window]));
            foreach (int window in windows)
            {
                double[] slopes = _hulls[window].Slopes;
                duals[window] = Math.Max(slopes[0], Math.Min(duals[window] + _drifts[slot], slopes[^1]));
            }
        }

        _loads.LoadDuals(duals);
    }
}
