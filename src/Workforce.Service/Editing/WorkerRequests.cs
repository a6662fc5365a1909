using Workforce.Core.Text;
using Workforce.Service.Configuration;
using Workforce.Service.Errors;
using Workforce.Service.Plans;
using Workforce.Service.Store;

namespace Workforce.Service.Editing;

/// <summary>Wishes and leave that workers ask for, and a planner's answer. Nothing counts until it is granted.</summary>
internal sealed class WorkerRequests(PlanReader reader, Amendments amendments, Absences absences)
{
    private const int MostWaiting = 50;

    /// <exception cref="RefusalException">The request does not fit the plan, or the worker has too many waiting.</exception>
    public Task AddAsync(PlanConfig plan, WorkerRequest request) => amendments.CommitAsync(plan, state =>
        {
            IReadOnlyList<string> tasks = state.Legend?.Wishable ?? [];
            if (request.From < reader.Today(plan, state.Legend))
            {
                throw RefusalException.Unfit($"{request.From} has passed. Ask for today or a later day.");
            }

            if (request.Task is { } task && (request.Kind == WishKind.Leave || !tasks.Contains(task)))
            {
                throw RefusalException.Unfit(
                    request.Kind == WishKind.Leave
                        ? "Leave is for whole days. Leave the task out."
                        : Message.Of(
                            $"There is no {(state.Legend?.Shifts is null ? "task" : "shift")} {task:q}. {Spelling.Suggest(task, tasks)}"
                        )
                );
            }

            if (
                state.Requests.Count(each => each.Worker == request.Worker && each.State == WishState.Waiting)
                >= MostWaiting
            )
            {
                throw RefusalException.Conflict(
                    $"You have {MostWaiting} requests waiting. Take one back, or wait for the planner's answer."
                );
            }

            return new PlanUpdate(
                plan.Name,
                state.Revision,
                WorkerAs(state, request),
                $"Asked for {Describe(request)}."
            )
            {
                Added = [request],
                Revises = false,
            };
        });

    /// <exception cref="RefusalException">The worker has no such request waiting.</exception>
    public Task TakeBackAsync(PlanConfig plan, string worker, string id) => amendments.CommitAsync(plan, state =>
        {
            WorkerRequest request = Find(state.Requests.Where(each => each.Worker == worker), id);
            return request.State == WishState.Waiting
                ? new PlanUpdate(
                    plan.Name,
                    state.Revision,
                    WorkerAs(state, request),
                    $"Took back the request for {Describe(request)}."
                )
                {
                    Removed = [request],
                    Revises = false,
                }
                : throw RefusalException.Conflict("The request has been answered. Ask the planner to change it.");
        });

    /// <summary>Granted leave takes effect at once, and a granted wish with the next run. An answer may be changed.</summary>
    /// <exception cref="RefusalException">There is no such request.</exception>
    public Task AnswerAsync(PlanConfig plan, string id, WishState answer, string who, CancellationToken cancellation) =>
        amendments.CommitAsync(plan, async state =>
        {
            WorkerRequest request = Find(state.Requests, id);
            if (request.State == answer)
            {
                return null;
            }

            var update = new PlanUpdate(
                plan.Name,
                state.Revision,
                who,
                $"{answer} the request of {state.NameOf(request.Worker)} for {Describe(request)}."
            )
            {
                Removed = [request],
                Added = [request with { State = answer }],
            };
            if (request.Kind == WishKind.Leave && answer == WishState.Granted)
            {
                var leave = new Absence(request.Worker, request.From, request.To)
                {
                    Id = id,
                    Leave = true,
                    Note = request.Note,
                };
                return await absences.AmendAsync(
                    plan,
                    state,
                    update with
                    {
                        Added = [.. update.Added, leave],
                    },
                    leave,
                    cancellation
                );
            }

            return state.Absences.FirstOrDefault(absence => absence.Id == id) is { } granted
                ? await absences.AmendAsync(
                    plan,
                    state,
                    update with
                    {
                        Removed = [request, granted],
                    },
                    granted,
                    cancellation
                )
                : new Amendment(update);
        });

    private static WorkerRequest Find(IEnumerable<WorkerRequest> requests, string id) =>
        requests.FirstOrDefault(request => request.Id == id)
        ?? throw RefusalException.NotFound($"There is no request {id:q}. It may have been taken back.");

    // A key's name has no brackets, so a worker cannot be taken for a planner.
    private static string WorkerAs(PlanState state, WorkerRequest request) =>
        $"{state.NameOf(request.Worker)} (worker)";

    private static string Describe(WorkerRequest request)
    {
        string what = request switch
        {
            { Kind: WishKind.Leave } => "leave",
            { Kind: WishKind.Want } => request.Task ?? "work",
            { Task: null } => "time off",
            _ => $"no {request.Task}",
        };
        return $"{what} {Absences.DaysOf(request.From, request.To)}";
    }
}
