using Quartz;
using Workforce.Service.Configuration;
using Workforce.Service.Logging;
using Workforce.Service.Plans;
using Workforce.Service.Store;

namespace Workforce.Service.Running;

/// <summary>
/// Runs wait in Quartz, each as a trigger named by its id. A run is stored before its trigger, and <see cref="RestoreAsync"/> adds
/// any trigger that is missing. So a run that was accepted cannot be lost between the two.
/// </summary>
internal sealed class RunQueue(
    ISchedulerFactory schedulers,
    ServiceConfig config,
    RunStore runs,
    TimeProvider clock,
    ILogger<RunQueue> log
) : IDisposable
{
    /// <summary>Groups of jobs, of triggers and of execution limits alike.</summary>
    public const string Uploads = "uploads",
        Plans = "plans",
        Batches = "batches",
        Schedules = "schedules",
        Webhooks = "webhooks";

    private const string Subject = "run";

    private readonly SemaphoreSlim _restoring = new(1);

    public static string? SubjectOf(JobDataMap data) => data.TryGetValue(Subject, out object? id) ? id as string : null;

    public async Task<(Admission Admission, Run Run)> AddAsync(
        Run run,
        IReadOnlyList<StoredFile> inputs,
        string? key,
        string? fingerprint,
        string? who
    )
    {
        (Admission admission, run) = await runs.AddAsync(run, inputs, key, fingerprint, config.Limits.Queue, who);
        if (admission == Admission.Added)
        {
            log.Queued(run.Id, run.Name);
            try
            {
                await EnqueueAsync(run);
            }
            catch (SchedulerException)
            {
                // The run is stored, and the next round of chores queues it.
            }
        }

        return (admission, run);
    }

    public Task<(Admission Admission, Run Run)> AddAsync(PlanConfig plan, RunKind kind, string? key, string? who) =>
        AddAsync(
            Run.New(kind, plan.Name, plan.Name, plan.Options, clock.GetUtcNow()),
            [],
            key,
            fingerprint: plan.Name,
            who
        );

    /// <summary>The key keeps a firing that is recovered from running twice. No client's key has a space.</summary>
    public Task AddNightAsync(PlanConfig plan, DateTimeOffset due) =>
        AddAsync(
            plan,
            RunKind.Scheduled,
            FormattableString.Invariant($"{plan.Name} {due.ToUnixTimeSeconds()}"),
            who: null
        );

    public Task EnqueueWebhookAsync(string id, int tries) =>
        ScheduleAsync(
            JobBuilder.Create<WebhookJob>().WithIdentity(Webhooks, Webhooks).StoreDurably().Build(),
            id,
            clock.GetUtcNow() + Webhook.WaitAfter(tries)
        );

    public Task RemoveAsync(Run run) => RemoveAsync(GroupOf(run), [run.Id]);

    public async Task RemoveAsync(string group, IEnumerable<string> ids) =>
        await (await schedulers.GetScheduler()).UnscheduleJobs([.. ids.Select(id => new TriggerKey(id, group))]);

    /// <summary>Queues what the store holds and Quartz does not. Every node may do so at any time.</summary>
    public async Task RestoreAsync()
    {
        // A recovered run has no trigger for a moment. A second caller must not return in it, and open the queue to a later run.
        await _restoring.WaitAsync();
        try
        {
            await AddMissingTriggersAsync();
        }
        finally
        {
            _restoring.Release();
        }
    }

    public void Dispose() => _restoring.Dispose();

    private static string GroupOf(Run run) =>
        run switch
        {
            { Plan: not null } => Plans,
            { Batch: not null } => Batches,
            _ => Uploads,
        };

    private async Task AddMissingTriggersAsync()
    {
        IScheduler scheduler = await schedulers.GetScheduler();
        if ((await scheduler.QueryTriggersInError()).Items.Count > 0)
        {
            await scheduler.ResetTriggersFromErrorState(GroupMatcher<TriggerKey>.AnyGroup());
        }

        // The store is read first: a run that ends meanwhile may then be queued again, which does nothing.
        (RunRow[] active, RunRow[] unreported) = (await runs.ActiveAsync(), await runs.UnreportedAsync());
        if (active.Length + unreported.Length == 0)
        {
            return;
        }

        HashSet<TriggerKey> known = [.. await scheduler.GetTriggerKeys(GroupMatcher<TriggerKey>.AnyGroup())];
        IEnumerable<TriggerKey> firing = (
            await scheduler.QueryFireInstances(new FireInstanceQuery { Take = PagedQuery.All })
        ).Items.Select(each => each.TriggerKey);
        HashSet<string?> queued =
        [
            .. known.Concat(firing).Where(key => key.Group is Uploads or Plans or Batches).Select(key => key.Name),
        ];
        foreach (
            ITrigger recovery in await scheduler.GetTriggers([
                .. known.Where(key => key.Group == SchedulerConstants.DefaultRecoveryGroup),
            ])
        )
        {
            // Quartz puts a recovered run at the back of the queue. One that has to wait there is given its old place again.
            string? id = SubjectOf(recovery.JobDataMap);
            bool waits =
                id is not null
                && await scheduler.GetTriggerState(recovery.Key) == TriggerState.Normal
                && await scheduler.UnscheduleJob(recovery.Key);
            queued.Add(waits ? null : id);
        }

        foreach (RunRow row in active.Where(row => !queued.Contains(row.Id)))
        {
            await EnqueueAsync(row.ToRun());
        }

        foreach (RunRow row in unreported.Where(row => !known.Contains(new TriggerKey(row.Id, Webhooks))))
        {
            await EnqueueWebhookAsync(row.Id, row.WebhookTries!.Value);
        }
    }

    // A plan is a job of its own that may not overlap itself, on any node.
    private Task EnqueueAsync(Run run) =>
        ScheduleAsync(
            JobBuilder
                .Create<RunJob>()
                .WithIdentity(run.Plan ?? GroupOf(run), GroupOf(run))
                .DisallowConcurrentExecution(run.Plan is not null)
                .RequestRecovery()
                .StoreDurably()
                .Build(),
            run.Id,
            run.CreatedAt
        );

    // Triggers keep their time however long they wait, so runs start in the order in which they came.
    private async Task ScheduleAsync(IJobDetail job, string id, DateTimeOffset at)
    {
        IScheduler scheduler = await schedulers.GetScheduler();
        if (!await scheduler.Exists(job.Key))
        {
            await scheduler.AddJob(job, AddJobOptions.Replacing);
        }

        try
        {
            await scheduler.ScheduleJob(
                TriggerBuilder
                    .Create(clock)
                    .WithIdentity(id, job.Key.Group)
                    .ForJob(job.Key)
                    .WithExecutionGroup(job.Key.Group)
                    .UsingJobData(Subject, id)
                    .StartAt(at)
                    .WithSimpleSchedule(schedule =>
                        schedule.WithMisfireInstruction(SimpleTriggerMisfireInstruction.IgnoreMisfires)
                    )
                    .Build()
            );
        }
        catch (ObjectAlreadyExistsException)
        {
            // Another node, or a round of chores, was quicker.
        }
    }
}
