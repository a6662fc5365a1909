using Workforce.Core;
using Workforce.Service.Configuration;
using Workforce.Service.Logging;
using Workforce.Service.Monitoring;
using Workforce.Service.Plans;
using Workforce.Service.Store;

namespace Workforce.Service.Running;

/// <summary>What every node sees to every few seconds. Each chore may be repeated, and done by several nodes at once.</summary>
internal sealed class Chores(
    ServiceConfig config,
    RunQueue queue,
    RunStore runs,
    BatchStore batches,
    PlanStore plans,
    Restores restores,
    PlanReader reader,
    Publisher publisher,
    Metrics metrics,
    TimeProvider clock,
    ILogger<Chores> log
) : BackgroundService
{
    private static readonly TimeSpan Round = TimeSpan.FromSeconds(3),
        RetentionEvery = TimeSpan.FromHours(1);

    private DateTimeOffset _nextRetention = DateTimeOffset.MinValue;
    private bool _hasReadPlans;

    public override async Task StopAsync(CancellationToken cancellationToken)
    {
        await base.StopAsync(cancellationToken);
        try
        {
            await restores.CloseAsync();
        }
        catch (Exception error) when (error is InputException || Database.IsUnavailable(error))
        {
            // The mark of the start still holds.
        }
    }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var timer = new PeriodicTimer(Round);
        using CancellationTokenRegistration stop = stoppingToken.Register(timer.Dispose);
        bool wasFailing = false;
        do
        {
            try
            {
                await DoRoundAsync();
                if (wasFailing)
                {
                    log.ChoresResumed();
                }

                wasFailing = false;
            }
            catch (Exception error)
            {
                if (!wasFailing && !stoppingToken.IsCancellationRequested)
                {
                    log.ChoresFailed(Database.IsUnavailable(error) ? null : error, error.Message);
                }

                wasFailing = true;
            }
        } while (await timer.WaitForNextTickAsync(CancellationToken.None));
    }

    private async Task DoRoundAsync()
    {
        Solvers.ReleaseIdle();
        foreach (PlanConfig plan in config.Plans)
        {
            await publisher.CatchUpAsync(plan);
        }

        await metrics.RefreshAsync();
        await queue.RestoreAsync();
        if (clock.GetUtcNow() is var now && now >= _nextRetention)
        {
            await batches.RemoveOldAsync(now.AddDays(-Math.Min(config.KeepDays, BatchStore.KeepDays)));
            await runs.RemoveOldAsync(now.AddDays(-config.KeepDays));
            foreach (PlanConfig plan in config.Plans)
            {
                await plans.RemoveOldAsync(plan.Name, config.KeepDays);
            }

            _nextRetention = now + RetentionEvery;
        }

        // A fault in a problem must not stop the other plans from starting, but whoever starts the service should hear of it now.
        if (!_hasReadPlans)
        {
            _hasReadPlans = true;
            foreach (PlanConfig plan in config.Plans)
            {
                if (await reader.FaultsAsync(plan) is { } faults)
                {
                    log.WillFail(plan.Name, Log.OneLine(faults));
                }
            }
        }
    }
}
