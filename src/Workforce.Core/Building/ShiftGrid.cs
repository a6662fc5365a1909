using Workforce.Core.Errors;
using Workforce.Core.Model;
using Workforce.Core.Text;

namespace Workforce.Core.Building;

/// <summary>The minutes that all times of a problem with designed shifts are a multiple of.</summary>
internal sealed class ShiftGrid(int minutes, Findings findings)
{
    private const int Finest = 5;
    private const double Slack = 1e-6;

    public int Minutes => minutes;

    /// <summary>The longest step that divides a day, each shift's step and each interval of demand.</summary>
    /// <exception cref="InputException">It is too fine.</exception>
    public static ShiftGrid Of(ProblemSpec spec, Findings findings)
    {
        long grid = Calendar.MinutesPerDay;
        void Refine(int? step, Spec owner, string key)
        {
            if (step is null || !findings.InRange(step, owner, key, Finest, Calendar.MinutesPerDay))
            {
                return;
            }

            grid = Divisors.Greatest(grid, step.Value);
            if (grid < Finest)
            {
                throw findings.Fatal(
                    owner.At(key),
                    $"With {step} minutes here, shifts and demand only fit a grid of {Plural.Of(grid, "minute")}, and the finest is {Finest}.",
                    $"Make each step and every a multiple of {Finest}, such as 15 or 30."
                );
            }
        }

        foreach (ShiftSpec shift in spec.Shifts)
        {
            Refine(shift.Step, shift, "step");
        }

        foreach (DemandSpec entry in spec.Demand)
        {
            Refine(entry.Every, entry, "every");
        }

        findings.ThrowIfAny();
        return new ShiftGrid((int)grid, findings);
    }

    /// <summary>The time in minutes since midnight. Null, with an error, where it is off the grid.</summary>
    public int? Time(TimeOnly time, Spec owner, string key)
    {
        double value = time.ToTimeSpan().TotalMinutes;
        return Fit(value, owner, key, each => ClockSpan.Clock((long)(each * TimeSpan.SecondsPerMinute)));
    }

    /// <summary>The hours in minutes. Null, with an error, where they are off the grid.</summary>
    public int? Hours(double hours, Spec owner, string key) =>
        Fit(hours * Calendar.MinutesPerHour, owner, key, each =>
            Message.Of($"{each / Calendar.MinutesPerHour:0.####} h")
        );

    /// <summary>Null, with an error, for minutes that are off the grid.</summary>
    public int? Length(int length, Spec owner, string key) =>
        Fit(length, owner, key, each => Message.Of($"{each} minutes"));

    private int? Fit(double value, Spec owner, string key, Func<double, string> words)
    {
        // A third of an hour can only be written roughly.
        const double Rounding = 0.05;
        int whole = (int)Math.Round(value);
        bool isWhole = Math.Abs(value - whole) < Rounding;
        if (isWhole && whole % minutes == 0)
        {
            return whole;
        }

        double below = Math.Floor((value / minutes) + Slack) * minutes;
        string nearest = below == 0 ? words(minutes) : $"{words(below)} or {words(below + minutes)}";
        long finer = Divisors.Greatest(minutes, whole);
        findings.Error(
            owner.At(key),
            $"{words(value)} is off the grid of {minutes} minutes, which the shifts' step and demand's every set.",
            isWhole && finer >= Finest
                ? Message.Of($"Write {nearest}, or give a shift step: {finer}.")
                : $"Write {nearest}."
        );
        return null;
    }
}
