using Microsoft.Data.Sqlite;
using Quartz;
using Workforce.Service.Configuration;
using Workforce.Service.Logging;
using Workforce.Service.Store;

namespace Workforce.Service.Running;

/// <summary>Sets Quartz up, and keeps its schedules as the config states them.</summary>
internal sealed class Scheduling(
    ISchedulerFactory schedulers,
    ServiceConfig config,
    Database database,
    RunQueue queue,
    PlanStore plans,
    Restores restores,
    TimeProvider clock,
    ILogger<Scheduling> log
)
{
    public static void AddTo(
        IServiceCollection services,
        ServiceConfig config,
        Database database,
        Node node,
        TimeProvider clock
    )
    {
        services.AddQuartz(quartz =>
        {
            quartz.UseTimeProvider(clock);
            quartz.ConfigureScheduler(options =>
            {
                options.InstanceName = "workforce";
                options.InstanceId = database.Shared is null ? options.InstanceId : node.Name;
                options.IdleWaitTime = TimeSpan.FromSeconds(1);
                options.MaxBatchSize = 1;
                options.ShutdownJobInterruption = ShutdownJobInterruption.Always;
                options.PropagateTraceContext = false;
            });

            quartz.UseDefaultThreadPool((2 * config.Concurrency) + 4);
            quartz.UseExecutionLimits(limits => limits.ForOtherGroups(0).ForDefaultGroup(0));
            quartz.UsePersistentStore(store => ConfigureStore(store, config, database));
        });
        services.AddQuartzHostedService(options => (options.AutoStart, options.WaitForJobsToComplete) = (false, true));
    }

    /// <summary>Creates Quartz's tables and the plans' schedules, one node at a time.</summary>
    public async Task PrepareAsync()
    {
        bool? isRestored = await restores.IsRestoredAsync();
        Dictionary<string, DateTimeOffset> published = [];
        foreach (PlanConfig plan in config.Plans)
        {
            if (await plans.LatestAsync(plan.Name) is { } latest)
            {
                published[plan.Name] = latest.LastSuccessAt ?? latest.PublishedAt;
            }
        }

        // A backup from release 0.1.0 has no mark, but it also comes without Quartz's file.
        if (isRestored ?? (database.IsAlone && published.Count > 0))
        {
            await restores.BeginEpochAsync();
        }

        if (isRestored == true)
        {
            log.Restored();
        }

        foreach (
            (PlanConfig plan, DateTimeOffset due) in await database.WriteAsync(async _ =>
                await SynchroniseAsync(await schedulers.GetScheduler(), isRestored == true, published)
            )
        )
        {
            await queue.AddNightAsync(plan, due);
        }

        await restores.RenewMarkAsync();
    }

    /// <summary>Nothing fires until the runs that a stop or a crash interrupted are back at the head of the queue.</summary>
    public async Task StartAsync()
    {
        IScheduler scheduler = await schedulers.GetScheduler();
        await scheduler.Start();
        await queue.RestoreAsync();

        // Each group has threads of its own, so that no upload, however long, holds up a night, and no batch either of them.
        int forPlans = HandlesPlans(config, database) ? 1 : 0;
        await scheduler.SetExecutionLimits(
            ExecutionLimitsBuilder
                .Create()
                .ForGroup(RunQueue.Uploads, config.Concurrency)
                .ForGroup(RunQueue.Batches, config.Concurrency)
                .ForGroup(RunQueue.Plans, forPlans)
                .ForGroup(RunQueue.Schedules, forPlans)
                .ForGroup(RunQueue.Webhooks, forPlans)
                .Build()
        );
    }

    public async Task<DateTimeOffset?> NextRunAsync(PlanConfig plan) =>
        (
            await (await schedulers.GetScheduler()).GetTrigger(new TriggerKey(plan.Name, RunQueue.Schedules))
        )?.NextFireTimeUtc;

    // A node of a cluster that has no plans solves uploads, and leaves the others' plans alone.
    private static bool HandlesPlans(ServiceConfig config, Database database) =>
        database.Shared is null || !config.Plans.IsEmpty;

    private static void ConfigureStore(IPersistentStoreBuilder store, ServiceConfig config, Database database)
    {
        if (database.Shared is { } shared)
        {
            store.UsePostgres(source => source.DataSourceFactory = _ => shared);
            store.UseClustering(cluster =>
                (cluster.CheckinInterval, cluster.CheckinMisfireThreshold) = (
                    config.Failover * 0.15,
                    config.Failover * 0.85
                )
            );
        }
        else
        {
            // A file of its own, so that Quartz and the run store never wait for each other's lock.
            store.UseSqlite(
                SqliteFactory.Instance,
                Database.SqliteFile(Path.Join(config.Data, Database.QueueFileName))
            );
        }

        store.ProvisionSchema();
        store.ConfigureStore(options =>
        {
            options.StoreJobDataAsStrings = true;
            options.RecoverFiringsCancelledByShutdown = true;
            options.MisfireThreshold = TimeSpan.FromSeconds(5);
            options.DbRetryInterval = TimeSpan.FromSeconds(2);
        });
    }

    // A schedule that has not changed is left as it is, for it knows of the night that was missed. Of one that has, that night is returned.
    private async Task<List<(PlanConfig Plan, DateTimeOffset Due)>> SynchroniseAsync(
        IScheduler scheduler,
        bool isRestored,
        Dictionary<string, DateTimeOffset> published
    )
    {
        List<(PlanConfig, DateTimeOffset)> missed = [];
        if (!HandlesPlans(config, database))
        {
            return missed;
        }

        await scheduler.DeleteJobs([
            .. (await scheduler.GetJobKeys(GroupMatcher<JobKey>.GroupEquals(RunQueue.Schedules))).Where(job =>
                config.FindPlan(job.Name) is null
            ),
        ]);
        foreach (PlanConfig plan in config.Plans)
        {
            var key = new TriggerKey(plan.Name, RunQueue.Schedules);
            var stored = await scheduler.GetTrigger(key) as ICronTrigger;
            if (
                !isRestored
                && stored?.CronExpressionString == plan.Cron.CronExpressionString
                && stored.TimeZone.Id == plan.Cron.TimeZone.Id
            )
            {
                continue;
            }

            // Without a schedule in the store, the last roster tells whether a night was missed.
            DateTimeOffset now = clock.GetUtcNow();
            DateTimeOffset? next = isRestored
                ? now
                : stored?.NextFireTimeUtc
                    ?? (
                        published.TryGetValue(plan.Name, out DateTimeOffset last)
                            ? plan.Cron.GetNextValidTimeAfter(last)
                            : null
                    );
            if (next is { } due && due <= now)
            {
                missed.Add((plan, due));
            }

            await scheduler.ScheduleJob(
                JobBuilder.Create<ScheduleJob>().WithIdentity(plan.Name, RunQueue.Schedules).RequestRecovery().Build(),
                TriggerBuilder
                    .Create(clock)
                    .WithIdentity(key)
                    .WithExecutionGroup(RunQueue.Schedules)
                    .WithCronSchedule(plan.Cron, cron =>
                        cron.InTimeZone(plan.Cron.TimeZone)
                            .WithMisfireInstruction(CronTriggerMisfireInstruction.FireAndProceed)
                    )
                    .Build(),
                ScheduleJobOptions.Replacing
            );
        }

        return missed;
    }
}
