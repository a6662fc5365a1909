using Workforce.Search.Context;
using Workforce.Search.Evaluation;
using Workforce.Search.Primitives;
using static Workforce.Search.Design.DesignParameters;

namespace Workforce.Search.Design;

/// <summary>
/// Improves one thread's roster of designed shifts. An episode raises the penalty parameter and lowers the noise, as
/// annealing lowers its temperature, and ends with a descent at the true costs.
/// </summary>
internal sealed class Episodes
{
    private readonly DesignModel _model;
    private readonly Clock _clock;
    private readonly Noise _noise;
    private readonly TailCurves? _tail;
    private readonly Action _afterSweep;

    public Episodes(DesignModel model, FreeDays free, Rng random, Clock clock, Action afterSweep)
    {
        (_model, _clock, _afterSweep) = (model, clock, afterSweep);
        _noise = new Noise(random, model.Menu.EndStep) { Mean = StepPrice * model.Scale };
        Roster = new WorkingRoster(model);
        Sweeper = new Sweeper(model, Roster, new Redesign(model, Roster, free, _noise, random), _noise, random, clock);
        Hiring = new Hiring(model, Roster, Sweeper, random, clock);
        _tail = model.Shifts.Recourse.Risk is { } risk ? new TailCurves(model, risk) : null;
    }

    public WorkingRoster Roster { get; }

    public Sweeper Sweeper { get; }

    public Hiring Hiring { get; }

    public int Sweeps { get; private set; }

    /// <summary>Builds a roster, from the schedules of <paramref name="start"/> that keep their rules. Returns a worker for whom no schedule was found, if any.</summary>
    public int? Build(Solution? start, ReadOnlySpan<int> order)
    {
        Roster.Cover.CentreDuals();
        Roster.Cover.Step(0, BuildingPenalty * _model.Scale);
        foreach (int worker in order)
        {
            bool isOptional = _model.Shifts.GroupOf[worker].IsOptional;
            if ((isOptional && (start is null || !Roster.Employs(start, worker))) || Sweeper.Employ(worker, start))
            {
                continue;
            }

            if (!isOptional)
            {
                return worker;
            }

            Roster.Release(worker);
        }

        Hiring.Fill();
        Roster.Cover.CentreDuals();
        return null;
    }

    /// <summary>Goes on from another roster, with the duals learnt so far.</summary>
    public void Load(Solution solution)
    {
        Roster.Load(solution);
        Roster.Cover.Step(0, LastPenalty * _model.Scale);
    }

    /// <summary>Runs an episode from a share of the way in. Unless it <paramref name="hires"/>, the pools keep their sizes until its descent.</summary>
    public void Run(TimeSlice slice, float from, bool hires)
    {
        do
        {
            float progress = from + ((1 - from) * (float)Math.Min(1, slice.Used));
            _noise.Size = Between(FirstNoise, LastNoise, progress);
            Sweep(Between(FirstPenalty, LastPenalty, progress), hires);
        } while (!slice.IsOver);

        Descend();
    }

    /// <summary>Sweeps without noise at a rising penalty parameter, until the roster is legal and gets no cheaper.</summary>
    public void Descend()
    {
        // The duals would take long to come back from such prices.
        float[] duals = [.. Roster.Cover.Duals];
        (float penalty, double before) = (LastPenalty * _model.Scale, double.PositiveInfinity);
        _noise.Size = 0;
        for (int sweep = 0; sweep < TighteningSweeps && !_clock.IsOver; sweep++)
        {
            Sweep(penalty *= Tightening, hires: true);
            double cost =
                penalty > BuildingPenalty * _model.Scale && Roster.Violation() == 0
                    ? Roster.Cost()
                    : double.PositiveInfinity;
            if (double.IsFinite(cost) && cost > before - Cost.Tolerance(cost))
            {
                break;
            }

            before = cost;
        }

        duals.CopyTo(Roster.Cover.Duals, 0);
    }

    private float Between(float first, float last, float progress) =>
        _model.Scale * first * MathF.Pow(last / first, progress);

    private void Sweep(float penalty, bool hires)
    {
        CoverPrices cover = Roster.Cover;
        if (_tail is not null && (Sweeps < SweepsPerSteering || Sweeps % SweepsPerSteering == 0))
        {
            cover.Curves = _tail.Steer(counter => cover.Counts[counter]);
        }

        cover.Step(DualShare, penalty);
        Sweeper.Sweep();
        Sweeps++;
        _afterSweep();
        if (hires && Hiring.Review())
        {
            _afterSweep();
        }
    }
}
