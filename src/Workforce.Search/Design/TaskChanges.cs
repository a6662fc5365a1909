namespace Workforce.Search.Design;

/// <summary>
/// Spares people changes of task that gain nothing. The search sees only head counts, so two people may well trade
/// tasks every hour. Shifts that are as published are left alone, as are those that somebody else must follow.
/// </summary>
internal sealed class TaskChanges(DesignModel model, WorkingRoster roster)
{
    private const int MostPasses = 8;

    /// <summary>A shift is compared with so many that start after it, which keeps the time linear in the staff.</summary>
    private const int MostPartners = 100;

    private const short None = DesignTerms.Break;

    /// <summary>The roster's prices must be the true slopes.</summary>
    public void Reduce()
    {
        Shift[] shifts = [.. OpenShifts().OrderBy(shift => shift.Terms.Model.Season).ThenBy(shift => shift.First)];
        for (int pass = 0; pass < MostPasses && Pass(shifts); pass++) { }
    }

    private static int Changes(short before, short after) => before != after && before != None && after != None ? 1 : 0;

    /// <summary>The changes saved at one end of a stretch of time, where the two trade what they do inside it.</summary>
    private static int Saving(Shift a, Shift b, int inside, int outside) =>
        Changes(a[outside], a[inside])
        + Changes(b[outside], b[inside])
        - Changes(a[outside], b[inside])
        - Changes(b[outside], a[inside]);

    /// <summary>Both can do the task, and count for the same demand on it.</summary>
    private static bool CanTrade(Shift a, Shift b, short task) =>
        task != None
        && a.Terms.Tasks.Contains(task)
        && b.Terms.Tasks.Contains(task)
        && a.Terms.Lines.Adds[task].AsSpan().SequenceEqual(b.Terms.Lines.Adds[task]);

    private static void Trade(Shift a, Shift b, int from, int to)
    {
        for (int step = from; step < to; step++)
        {
            (a.Steps[step - a.First], b.Steps[step - b.First]) = (b[step], a[step]);
        }
    }

    private IEnumerable<Shift> OpenShifts()
    {
        for (int schedule = 0; schedule < model.Terms.Length; schedule++)
        {
            DesignTerms terms = model.Terms[schedule];
            foreach (int day in terms.Tasks.Length > 1 && !terms.Lines.TakesAny ? terms.OpenDays : [])
            {
                int choice = roster.Paths[schedule].Choices[day];
                if (choice != 0 && !terms.IsAsPublished(day, choice, roster.StepsOf(schedule, day)))
                {
                    ShiftLength length = model.Menu.LengthOf[model.Menu.OptionOf[choice]];
                    short[] steps = roster.StepsOf(schedule, day)[..length.Steps].ToArray();
                    yield return new Shift(
                        terms,
                        schedule,
                        day,
                        model.FirstStepOf(day, choice),
                        model.Menu.Layouts[length.Layout].LeastStretch,
                        steps
                    );
                }
            }
        }
    }

    private bool Pass(Shift[] shifts)
    {
        bool saved = false;
        for (int i = 0; i < shifts.Length; i++)
        {
            Shift shift = shifts[i];
            saved |= JoinStretches(shift);
            foreach (Shift other in shifts.AsSpan(i + 1, Math.Min(MostPartners, shifts.Length - i - 1)))
            {
                if (other.First >= shift.End || other.Terms.Model.Season != shift.Terms.Model.Season)
                {
                    break;
                }

                saved |= TradeStretches(shift, other);
            }
        }

        return saved;
    }

    /// <summary>Gives a stretch the task of the one before or after it, where that costs no more.</summary>
    private bool JoinStretches(Shift shift)
    {
        bool saved = false;
        for (int from = shift.First, to; from < shift.End; from = to)
        {
            to = shift.EndOfStretch(from);
            saved |=
                shift[from] != None
                && (TryTask(shift, from, to, shift[from - 1]) || TryTask(shift, from, to, shift[to]));
        }

        return saved;
    }

    private bool TryTask(Shift shift, int from, int to, short task)
    {
        if (
            Changes(shift[from], task) == 0
            || roster.Cover.PriceOfChange(shift.Terms.Lines, from, to, shift[from], task) > 0
        )
        {
            return false;
        }

        shift.Steps.AsSpan(from - shift.First, to - from).Fill(task);
        Store(shift);
        return true;
    }

    /// <summary>Trades what two people do from a moment at which that saves a change, forward or back.</summary>
    private bool TradeStretches(Shift a, Shift b)
    {
        for (int step = b.First, end = Math.Min(a.End, b.End); step < end; step++)
        {
            if (a[step] != b[step] && (TryTrade(a, b, step, direction: 1) || TryTrade(a, b, step, direction: -1)))
            {
                Store(a);
                Store(b);
                return true;
            }
        }

        return false;
    }

    private static bool TryTrade(Shift a, Shift b, int first, int direction)
    {
        int saving = Saving(a, b, first, first - direction);
        for (int last = first; saving > 0 && CanTrade(a, b, a[last]) && CanTrade(a, b, b[last]); last += direction)
        {
            if (saving + Saving(a, b, last, last + direction) <= 0)
            {
                continue;
            }

            (int from, int to) = (Math.Min(first, last), Math.Max(first, last) + 1);
            Trade(a, b, from, to);
            if (a.HasLongStretches() && b.HasLongStretches())
            {
                return true;
            }

            Trade(a, b, from, to);
        }

        return false;
    }

    private void Store(Shift shift) =>
        roster.SetShift(shift.Schedule, shift.Day, roster.Paths[shift.Schedule].Choices[shift.Day], shift.Steps);

    /// <summary>Steps are counted from the first midnight.</summary>
    private sealed record Shift(DesignTerms Terms, int Schedule, int Day, int First, int LeastStretch, short[] Steps)
    {
        public int End => First + Steps.Length;

        public short this[int step] => (uint)(step - First) < Steps.Length ? Steps[step - First] : None;

        public int EndOfStretch(int step) =>
            Steps.AsSpan(step - First).IndexOfAnyExcept(this[step]) is >= 0 and var length ? step + length : End;

        public bool HasLongStretches()
        {
            int step = First;
            while (step < End && (this[step] == None || EndOfStretch(step) - step >= LeastStretch))
            {
                step = EndOfStretch(step);
            }

            return step == End;
        }
    }
}
