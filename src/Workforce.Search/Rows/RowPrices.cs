namespace Workforce.Search;

/// <summary>The prices at which the best row is sought. Whole-day requests come from the row's own model.</summary>
internal sealed class RowPrices(Timeline time)
{
    /// <summary>At [slot × choices + choice]. Only allowed choices are read.</summary>
    public double[] Cells { get; } = new double[time.Slots * time.Choices];

    /// <summary>By account, the price of working a weekend.</summary>
    public double[] Weekends { get; } = new double[time.Accounts];

    /// <summary>Adds a price on each unit of a fairness load in one account.</summary>
    public void AddLoadPrice(RowSpace space, int account, int lane, double price)
    {
        Tallies tallies = space.Row.Tallies;
        Weekends[account] += lane == Tallies.Weekends ? price : 0;
        price *= lane == Tallies.Hours ? tallies.SecondsPerUnit / 3600.0 : 1;
        for (int slot = 0; slot < time.Slots; slot++)
        {
            foreach (int choice in new Bits(time.AccountOf[slot] == account ? space.Allowed[slot] : 0))
            {
                Cells[(slot * time.Choices) + choice] += price * tallies.Use[(((time.PeriodOf[slot] * time.Choices) + choice) * tallies.Lanes) + lane];
            }
        }
    }

    public double Cost(RowModel model, ReadOnlySpan<byte> row, ReadOnlySpan<int> totals)
    {
        double cost = model.Cost(row, Cells);
        for (int account = 0; account < Weekends.Length; account++)
        {
            cost += Weekends[account] * totals[(account * model.Tallies.Lanes) + Tallies.Weekends];
        }

        return cost;
    }
}
