namespace Workforce.Search.Design;

/// <summary>The two programs that together find the cheapest shifts for some days of a schedule, with their buffers.</summary>
internal sealed class FreeDays(DesignModel model)
{
    private readonly ShiftMenu _menu = model.Menu;
    private readonly DaysProgram _program = new(model.Menu);
    private readonly ShiftProgram[] _days = new ShiftProgram[model.Days];
    private readonly int[] _options = new int[model.Days];
    private readonly short[] _steps = new short[model.Days * model.Menu.Longest];
    private DesignTerms _terms = null!;
    private GraphPath _path = null!;

    public int Count { get; private set; }

    /// <summary>The lengths of shift that have been priced on a day, a day off included.</summary>
    public long Evaluations { get; private set; }

    public ShiftProgram this[int index] => _days[index];

    /// <summary>Prices every shift on these days, in rising order, that leaves enough rest beside the schedule's others.</summary>
    public void Price(DesignTerms terms, GraphPath path, ReadOnlySpan<int> days, StepPrices prices, Noise? noise)
    {
        (_terms, _path, Count) = (terms, path, days.Length);
        for (int i = 0; i < days.Length; i++)
        {
            int midnight = days[i] * _menu.StepsPerDay;
            (_days[i] ??= new ShiftProgram(model)).Solve(
                terms,
                days[i],
                prices,
                noise,
                EarliestStart(days, i) - midnight,
                LatestEnd(days, i) - midnight
            );
        }

        Evaluations += days.Length * (_menu.Lengths.Length + 1);
    }

    /// <inheritdoc cref="DaysProgram.Solve"/>
    public float Solve(HourCosts? hours, float cutoff)
    {
        float cost = _program.Solve(_terms, _path, _days, Count, hours, cutoff, _options);
        for (int i = 0; i < Count && float.IsFinite(cost); i++)
        {
            Span<short> steps = _steps.AsSpan(i * _menu.Longest, _menu.Longest);
            steps.Fill(DesignTerms.Break);
            if (_options[i] != DaysProgram.Off)
            {
                _days[i].Trace(_options[i], steps);
            }
        }

        return cost;
    }

    /// <summary>Of the last solution.</summary>
    public int ChoiceOn(int index) => _options[index] == DaysProgram.Off ? 0 : _menu.ChoiceOf[_options[index]];

    /// <summary>Of the last solution.</summary>
    public ReadOnlySpan<short> StepsOn(int index) => _steps.AsSpan(index * _menu.Longest, _menu.Longest);

    /// <summary>What a shift on a free day comes to at the counters' prices, and by changing the published stretches.</summary>
    public double PriceWithin(int index, int choice, ReadOnlySpan<short> steps) =>
        choice == 0
            ? 0
            : _days[index].Prices.PriceOf(_menu.OptionOf[choice], steps)
                + _terms.ChangeWithin(_days[index].Day, choice, steps);

    private int EarliestStart(ReadOnlySpan<int> days, int index)
    {
        int other = Neighbour(days, index, direction: -1);
        if (_terms.IsSettled[days[index]] && (other < 0 || _terms.IsSettled[other]))
        {
            return 0;
        }

        int end = other < 0 ? _terms.PastEnd : model.Shifts.Time.Span(other, _path.Choices[other]).End;
        return end == 0 ? 0 : model.Clock.FirstFrom((long)end + _terms.RestSeconds);
    }

    private int LatestEnd(ReadOnlySpan<int> days, int index)
    {
        int other = Neighbour(days, index, direction: 1);
        return other == model.Days || (_terms.IsSettled[days[index]] && _terms.IsSettled[other])
            ? model.Lines.Steps
            : model.Clock.LastUntil(
                (long)model.Shifts.Time.Span(other, _path.Choices[other]).Start - _terms.RestSeconds
            );
    }

    /// <summary>The nearest day in one direction whose shift stays, or the day beyond the calendar.</summary>
    private int Neighbour(ReadOnlySpan<int> days, int index, int direction)
    {
        int day = days[index] + direction;
        for (int next = index + direction; day >= 0 && day < model.Days; day += direction)
        {
            if ((uint)next < days.Length && days[next] == day)
            {
                next += direction;
            }
            else if (_path.Choices[day] != 0)
            {
                break;
            }
        }

        return day;
    }
}
