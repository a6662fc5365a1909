using System.Collections.Concurrent;
using Workforce.Core.Model;
using Workforce.Search.Model;
using Workforce.Search.Schedules;

namespace Workforce.Search.Design;

/// <summary>
/// A problem with designed shifts, compiled for the search and shared by all threads. The <see cref="SearchModel"/>
/// holds the rules and prices of whole shifts, and this adds what happens within them.
/// </summary>
internal sealed class DesignModel
{
    public DesignModel(SearchModel shifts, int threads = 1)
    {
        Shifts = shifts;
        Menu = new ShiftMenu(Problem);
        Lines = new CoverLines(Problem, Menu, shifts.Recourse.Penalty);
        Clock = new RealClock(Problem.Calendar, shifts.Time, Menu.GridSeconds, Lines.Steps);
        Curves = Lines.Curves(shifts.Recourse.Tables);
        Terms = new DesignTerms[shifts.Schedules.Length];
        var shared = new ConcurrentDictionary<int, DayPrices>();
        Parallel.ForEach(shifts.Groups, new ParallelOptions { MaxDegreeOfParallelism = threads }, group =>
        {
            foreach (ScheduleModel schedule in group.Schedules)
            {
                var terms = new DesignTerms(Problem, schedule, group.Members[0], Menu, Lines, Clock, shared);
                Array.ForEach(group.Members, worker => Terms[(schedule.Season * shifts.Workers) + worker] = terms);
            }
        });

        Scale = FitScale();
    }

    public SearchModel Shifts { get; }

    public Problem Problem => Shifts.Problem;

    public int Days => Shifts.Time.Days;

    public ShiftMenu Menu { get; }

    public CoverLines Lines { get; }

    public RealClock Clock { get; }

    /// <summary>By counter.</summary>
    public CoverCurve[] Curves { get; }

    /// <summary>By schedule.</summary>
    public DesignTerms[] Terms { get; }

    /// <summary>About how much the price of a step rises with a head, where it does. Tuning values are multiples of it.</summary>
    public float Scale { get; }

    /// <summary>The step of the grid, counted from the first midnight, at which an offered shift starts.</summary>
    public int FirstStepOf(int day, int choice) => (day * Menu.StepsPerDay) + Menu.StartOf[Menu.OptionOf[choice]];

    /// <summary>The median over the counters. Hard demand rises by what a step of work costs.</summary>
    private float FitScale()
    {
        float work = (float)Shifts.Groups.Max(StepCost);
        List<float> bends = [];
        foreach (CoverCurve curve in Curves.AsSpan(0, Lines.FirstPairCounter))
        {
            float bend = curve.Least > 0 ? Math.Max(work, Math.Abs(curve.SlopeAt(curve.Least))) : curve.MeanBend();
            if (bend > 0)
            {
                bends.Add(bend);
            }
        }

        bends.Sort();
        return bends.Count > 0 ? bends[bends.Count / 2] : Math.Max(work, 1);
    }

    private double StepCost(WorkerGroup group)
    {
        double hourly = Problem.Workers[group.Members[0]].HourlyCost * Menu.GridSeconds / Calendar.SecondsPerHour,
            fixedShare = group.IsOptional ? group.FixedCost / (Days * Menu.Longest) : 0;
        return (hourly * Problem.Seasons.Max(season => season.Weight)) + fixedShare;
    }
}
