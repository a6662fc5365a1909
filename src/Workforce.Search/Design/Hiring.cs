using Workforce.Search.Context;
using Workforce.Search.Model;
using Workforce.Search.Primitives;

namespace Workforce.Search.Design;

/// <summary>Decides whom the pools employ: somebody stays whose shifts are worth their wage at the present prices.</summary>
internal sealed class Hiring(DesignModel model, WorkingRoster roster, Sweeper sweeper, Rng random, Clock clock)
{
    private readonly WorkerGroup[] _pools = [.. model.Shifts.OptionalGroups];

    public bool HasPools => _pools.Length > 0;

    /// <summary>Hires one after another, each from the pool that gains most, until none gains.</summary>
    public void Fill()
    {
        // Gains only fall as people are hired, so a pool need be tried again only when its last gain is the greatest.
        double[] gains = new double[_pools.Length];
        Array.Fill(gains, double.PositiveInfinity);
        while (gains.Length > 0 && gains.Max() is > 0 and var most && !clock.IsCutOff)
        {
            int pool = Array.IndexOf(gains, most);
            gains[pool] = TryHire(_pools[pool], out int worker);
            if (worker >= 0 && !(gains[pool] > 0 && gains[pool] >= gains.Max()))
            {
                roster.Release(worker);
            }
        }
    }

    /// <summary>In each pool, lets go of the member who is worth least, or else tries one more. False if nothing changed.</summary>
    public bool Review()
    {
        bool changed = false;
        random.Shuffle(_pools.AsSpan());
        foreach (WorkerGroup pool in _pools)
        {
            if (Dearest(pool) is >= 0 and var dearest && (roster.NetCostOf(dearest) > 0 || !roster.IsPaid(dearest)))
            {
                roster.Release(dearest);
                changed = true;
            }
            else if (!clock.IsOver && TryHire(pool, out int worker) is var gain && worker >= 0)
            {
                changed |= gain > 0;
                if (gain <= 0)
                {
                    roster.Release(worker);
                }
            }
        }

        return changed;
    }

    /// <summary>Hires or lets go until a pool has so many members, whatever they are worth.</summary>
    public void Resize(WorkerGroup pool, int hired)
    {
        for (int count = Hired(pool); count > Math.Max(0, hired); count--)
        {
            roster.Release(Dearest(pool));
        }

        for (int count = Hired(pool); count < hired && !clock.IsOver; count++)
        {
            TryHire(pool, out _);
        }
    }

    /// <summary>Gives each of one or two pools a member more or less. Single moves seldom get that far, as others must make room.</summary>
    public void Shake()
    {
        random.Shuffle(_pools.AsSpan());
        int change = random.Next(2) == 0 ? -1 : 1;
        foreach (WorkerGroup pool in _pools.AsSpan(0, Math.Min(_pools.Length, 1 + random.Next(2))))
        {
            Resize(pool, Hired(pool) + change);
            change = -change;
        }
    }

    private int Hired(WorkerGroup pool) => pool.Members.Count(worker => roster.IsEmployed[worker]);

    private int Dearest(WorkerGroup pool)
    {
        (int dearest, double most) = (-1, double.NegativeInfinity);
        foreach (int worker in pool.Members)
        {
            double cost = roster.IsEmployed[worker] ? roster.NetCostOf(worker) : double.NegativeInfinity;
            (dearest, most) = cost > most ? (worker, cost) : (dearest, most);
        }

        return dearest;
    }

    /// <summary>Employs one more member, and returns what that gains. <paramref name="worker"/> is -1 if nobody was employed.</summary>
    private double TryHire(WorkerGroup pool, out int worker)
    {
        worker = pool.Members.FirstOrDefault(member => !roster.IsEmployed[member], -1);
        if (worker >= 0 && !sweeper.Employ(worker))
        {
            roster.Release(worker);
            worker = -1;
        }

        for (int schedule = worker; worker >= 0 && schedule < model.Terms.Length; schedule += model.Shifts.Workers)
        {
            sweeper.Sweep(schedule);
        }

        return worker >= 0 && roster.IsPaid(worker) ? -roster.NetCostOf(worker) : 0;
    }
}
