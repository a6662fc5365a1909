namespace Workforce.Search;

/// <summary>Turns the balances' prices into rows through the row program, and rows into columns.</summary>
internal sealed class Pricer(Workbench bench, Relaxation relaxation, Balances balances)
{
    private readonly double[] _loads = new double[relaxation.Costs.Length];
    private readonly List<int> _loaded = [];
    private readonly byte[] _row = new byte[bench.Slots];
    private readonly int[] _totals = new int[bench.Model.MostTotals];
    private readonly int _choices = bench.Model.Time.Choices;

    /// <summary>
    /// Adds the cheapest row found below <paramref name="cutoff"/> to the set. The result's bound holds for every row
    /// of its space.
    /// </summary>
    public RowResult Generate(ColumnSet set, int worker, RowEffort effort, double cutoff)
    {
        SetPrices(set, worker);
        RowResult result = bench.Program.Solve(set.Space, bench.Prices, effort, _row, cutoff);
        if (result.Found)
        {
            Include(set, worker, _row);
        }

        return result;
    }

    /// <summary>The index of this legal row's column, which is added if new.</summary>
    public int Include(ColumnSet set, int worker, ReadOnlySpan<byte> row)
    {
        if (set.IndexOf(row) is >= 0 and var known)
        {
            return known;
        }

        RowModel model = set.Space.Row;
        double cost = model.Cost(row, model.Prices) - Gather(model, row, set.Open, open: true);
        GatherFairness(model, worker, row);
        var column = new Column(row.ToArray(), cost, [.. _loaded.Select(balance => new Entry(balance, (float)_loads[balance]))]);
        Flush(post: false);
        return set.Add(column);
    }

    /// <summary>Puts the part of a row that no column holds on the balances, and returns its cost. With no <paramref name="open"/> slots, that is all of it.</summary>
    public double Settle(RowModel model, int worker, ReadOnlySpan<byte> row, ulong[]? open)
    {
        double openCost = Gather(model, row, open, open: false);
        if (open is null)
        {
            GatherFairness(model, worker, row);
        }

        Flush(post: true);
        double cellCost = 0;
        for (int slot = 0; slot < row.Length; slot++)
        {
            cellCost += model.Prices[(slot * _choices) + row[slot]];
        }

        return open is null ? model.Cost(row, model.Prices) : cellCost - openCost;
    }

    /// <summary>Sums the loads of a row's open slots, or of its closed ones. Returns the cost of the cells passed over.</summary>
    private double Gather(RowModel model, ReadOnlySpan<byte> row, ulong[]? choices, bool open)
    {
        double passed = 0;
        for (int slot = 0; slot < row.Length; slot++)
        {
            int cell = (slot * _choices) + row[slot];
            if (open == (choices is null || Bits.IsSingle(choices[slot])))
            {
                passed += model.Prices[cell];
                continue;
            }

            foreach (int counter in model.Feeds[cell])
            {
                foreach (Entry link in relaxation.Links[counter])
                {
                    AddLoad(link.Balance, link.Load);
                }
            }
        }

        return passed;
    }

    private void GatherFairness(RowModel model, int worker, ReadOnlySpan<byte> row)
    {
        if (bench.Model.FairnessOf[worker].Length > 0)
        {
            model.Follow(row, _totals);
        }

        foreach ((int balance, int account, int lane) in FairnessBalances(model, worker))
        {
            int total = _totals[(account * model.Tallies.Lanes) + lane];
            AddLoad(balance, lane == Tallies.Hours ? total * (model.Tallies.SecondsPerUnit / 3600.0) : total);
        }
    }

    private IEnumerable<(int Balance, int Account, int Lane)> FairnessBalances(RowModel model, int worker)
    {
        int[] groups = bench.Model.FairnessOf[worker];
        return groups.Length == 0 ? [] :
            from i in Enumerable.Range(0, groups.Length)
            let member = bench.Model.Problem.Fairness[groups[i]].Workers.IndexOf(worker)
            from account in Enumerable.Range(0, model.Time.Accounts)
            select (relaxation.FairnessBalance(groups[i], model.Season, account, member), account, model.Tallies.FairnessLanes[i]);
    }

    private void AddLoad(int balance, double load)
    {
        if (_loads[balance] == 0 && load != 0)
        {
            _loaded.Add(balance);
        }

        _loads[balance] += load;
    }

    private void Flush(bool post)
    {
        foreach (int balance in _loaded)
        {
            if (post)
            {
                balances.Add(balance, _loads[balance]);
            }

            _loads[balance] = 0;
        }

        _loaded.Clear();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SetPrices(ColumnSet set, int worker)
    {
        RowModel model = set.Space.Row;
        RowPrices prices = bench.Prices;
        for (int slot = 0; slot < set.Open.Length; slot++)
        {
            foreach (int choice in new Bits(set.Space.Allowed[slot]))
            {
                int cell = (slot * _choices) + choice;
                double price = model.Prices[cell];
                foreach (int counter in model.Feeds[cell])
                {
                    foreach (Entry link in relaxation.Links[counter])
                    {
                        price += balances.Prices[link.Balance] * link.Load;
                    }
                }

                prices.Cells[cell] = Bits.IsSingle(set.Open[slot]) ? 0 : price;
            }
        }

        Array.Clear(prices.Weekends);
        foreach ((int balance, int account, int lane) in FairnessBalances(model, worker))
        {
            prices.AddLoadPrice(set.Space, account, lane, balances.Prices[balance]);
        }
    }
}
