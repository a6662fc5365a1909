using System.Data.Common;
using System.Net.Sockets;
using Microsoft.AspNetCore.Hosting;
using Quartz;
using Workforce.Core;
using Workforce.Formats.Wording;
using Workforce.Service.Access;
using Workforce.Service.Configuration;
using Workforce.Service.Editing;
using Workforce.Service.Http;
using Workforce.Service.Logging;
using Workforce.Service.Monitoring;
using Workforce.Service.Plans;
using Workforce.Service.Running;
using Workforce.Service.Store;
using Workforce.Service.Views;

namespace Workforce.Service;

/// <summary>Puts one node of the service together, and starts it.</summary>
internal static class Server
{
    /// <summary>Serves until a signal asks it to stop.</summary>
    /// <exception cref="InputException">The config, the store or an address cannot be used.</exception>
    public static async Task RunAsync(string? configPath, string? urls, string? data)
    {
        Secrets secrets = Secrets.FromEnvironment();
        ServiceConfig config = ConfigFile.Read(configPath, urls, data, hasKey: secrets.ApiKey is not null);

        // SQLite and reading problems block, and a pool that grows slowly would starve requests and check-ins meanwhile.
        ThreadPool.GetMinThreads(out int workers, out int ports);
        ThreadPool.SetMinThreads(workers + config.Concurrency + 16, ports);
        await using WebApplication app = await StartAsync(config, secrets, TimeProvider.System);
        await app.WaitForShutdownAsync();
        Solvers.Release();
    }

    /// <summary>Copies the SQLite store into the PostgreSQL database that the environment names.</summary>
    /// <returns>What to tell the user.</returns>
    /// <exception cref="InputException">The config, the store or the database cannot be used.</exception>
    public static async Task<string> MoveStoreAsync(string? configPath, string? data)
    {
        Secrets secrets = Secrets.FromEnvironment();
        ServiceConfig config = ConfigFile.Read(configPath, urls: null, data, hasKey: true);
        string target = secrets.Database
            ?? throw new InputException(
                new Source(Secrets.DatabaseVariable, 0, null),
                "No database is named.",
                "Set it to an empty PostgreSQL database."
            );
        try
        {
            IEnumerable<string> tables = (await StoreMove.RunAsync(config.Data, target)).Select(each =>
                $"{each.Table} {Figures.Count(each.Rows)}"
            );
            return $"Copied, read back and compared every row: {string.Join(", ", tables)}.\nStart the service with {Secrets.DatabaseVariable} set. {config.Data} is then no longer used.";
        }
        catch (Exception error) when (error is DbException or SocketException)
        {
            throw new InputException(
                Source.None,
                $"Nothing was moved ({error.Message.TrimEnd('.')}).",
                "Check that the database is up, and that this user may create tables in it."
            );
        }
    }

    /// <exception cref="InputException">The store or an address cannot be used.</exception>
    public static async Task<WebApplication> StartAsync(ServiceConfig config, Secrets secrets, TimeProvider clock)
    {
        WebApplication? app = null;
        try
        {
            app = Build(config, secrets, Database.Open(config.Data, secrets.Database), clock);
            await Schema.MigrateAsync(app.Services.GetRequiredService<Database>(), Schema.Migrations);
            await app.Services.GetRequiredService<Scheduling>().PrepareAsync();

            // The address is taken before Quartz starts, so that a node that is started twice cannot recover its twin's runs.
            await app.StartAsync();
            app.Services.GetRequiredService<Metrics>().Start();
            Greet(app, config, secrets, clock);
            await app.Services.GetRequiredService<Scheduling>().StartAsync();
            return app;
        }
        catch (Exception error)
        {
            await (app?.DisposeAsync() ?? ValueTask.CompletedTask);
            if (Explain(error, config, secrets) is { } explained)
            {
                throw explained;
            }

            throw;
        }
    }

    private static WebApplication Build(ServiceConfig config, Secrets secrets, Database database, TimeProvider clock)
    {
        WebApplicationBuilder builder = WebApplication.CreateEmptyBuilder(
            new WebApplicationOptions { ContentRootPath = AppContext.BaseDirectory }
        );
        Node node = Node.Of(config);
        builder
            .WebHost.UseKestrelCore()
            .ConfigureKestrel(kestrel =>
                (kestrel.AddServerHeader, kestrel.Limits.MaxRequestBodySize) = (
                    false,
                    (long)config.Limits.BodyMegabytes << 20
                )
            );
        IServiceCollection services = builder.Services;
        services.AddSystemd().AddRouting().AddOpenApi(ApiDescription.Configure);
        Export.AddTo(builder, config, node);
        services.Configure<HostOptions>(host =>
            (host.ShutdownTimeout, host.ServicesStopConcurrently) = (TimeSpan.FromSeconds(5), true)
        );
        services
            .Configure<RouteHandlerOptions>(routes => routes.ThrowOnBadRequest = true)
            .ConfigureHttpJsonOptions(json => Json.Configure(json.SerializerOptions));
        services
            .AddSingleton(config)
            .AddSingleton(secrets)
            .AddSingleton(node)
            .AddSingleton(clock)
            .AddSingleton(_ => database);
        services
            .AddSingleton<RunStore>()
            .AddSingleton<AttemptStore>()
            .AddSingleton<BatchStore>()
            .AddSingleton<PlanStore>()
            .AddSingleton<FeedStore>()
            .AddSingleton<KeyStore>()
            .AddSingleton<AuditStore>()
            .AddSingleton<Restores>();
        services.AddSingleton<PlanReader>().AddSingleton<Publisher>().AddSingleton<Webhook>();
        services
            .AddSingleton<Amendments>()
            .AddSingleton<RosterEditor>()
            .AddSingleton<Approvals>()
            .AddSingleton<Baselines>()
            .AddSingleton<Absences>()
            .AddSingleton<WorkerRequests>()
            .AddSingleton<Sheets>();
        services.AddSingleton<WeekView>().AddSingleton<WorkerView>();
        services
            .AddSingleton<RightOfWay>()
            .AddSingleton<BatchSolver>()
            .AddSingleton<Runner>()
            .AddSingleton<RunQueue>()
            .AddSingleton<Scheduling>()
            .AddHostedService<Chores>();
        services.AddSingleton<Metrics>().AddSingleton<Uploads>();
        Permissions.AddTo(services);
        Scheduling.AddTo(services, config, database, node, clock);

        WebApplication app = builder.Build();
        foreach (Uri url in config.Urls)
        {
            app.Urls.Add(url.GetLeftPart(UriPartial.Authority));
        }

        app.UseMiddleware<Refusals>()
            .UseRoutingWithHead()
            .UseMiddleware<Guard>()
            .UseAuthentication()
            .UseAuthorization();
        RouteGroupBuilder api = app.MapGroup("/api");
        RunRoutes.Map(api);
        T Routes<T>() => ActivatorUtilities.CreateInstance<T>(app.Services);
        Routes<BatchRoutes>().Map(api);
        Routes<PlanRoutes>().Map(api);
        Routes<EditRoutes>().Map(api);
        Routes<VersionRoutes>().Map(api);
        Routes<AbsenceRoutes>().Map(api);
        Routes<SheetRoutes>().Map(api);
        Routes<WorkerRoutes>().Map(api);
        Routes<KeyRoutes>().Map(api);
        Routes<FeedRoutes>().Map(app, api);
        SiteRoutes.Map(app, api);
        return app;
    }

    private static void Greet(WebApplication app, ServiceConfig config, Secrets secrets, TimeProvider clock)
    {
        ILogger log = app.Services.GetRequiredService<ILoggerFactory>().CreateLogger(typeof(Server).FullName!);
        (string node, string store) = (
            app.Services.GetRequiredService<Node>().Name,
            secrets.Database is null ? config.Data : "PostgreSQL"
        );
        log.Storing(node, store);
        foreach (string note in config.Notes)
        {
            log.Note(note);
        }

        foreach (
            OtlpTarget target in OtlpTarget
                .Signals.Select(signal => new OtlpTarget(app.Configuration, signal))
                .Where(target => target.IsWanted)
        )
        {
            log.Exporting(target.Description);
        }

        foreach (PlanConfig plan in config.Plans)
        {
            DateTimeOffset next = TimeZoneInfo.ConvertTime(
                plan.Cron.GetNextValidTimeAfter(clock.GetUtcNow()) ?? DateTimeOffset.MaxValue,
                plan.Cron.TimeZone
            );
            log.Scheduled(plan.Name, next, plan.Cron.TimeZone.Id);
        }

        foreach (string url in app.Urls)
        {
            log.Listening(url);
        }
    }

    private static InputException? Explain(Exception error, ServiceConfig config, Secrets secrets) =>
        error switch
        {
            DbException or SchedulerException { InnerException: DbException } when secrets.Database is null =>
                new InputException(
                    new Source(config.Data, 0, null),
                    $"The store cannot be used ({error.GetBaseException().Message.TrimEnd('.')}).",
                    "Free some space, check the permissions, or restore a backup."
                ),
            DbException
            or SchedulerException { InnerException: DbException }
            or SocketException { SocketErrorCode: SocketError.HostNotFound or SocketError.TryAgain } =>
                new InputException(
                    new Source(Secrets.DatabaseVariable, 0, null),
                    $"The database cannot be used ({error.Message.TrimEnd('.')}).",
                    "Check that it is up, and that this user may create tables in it."
                ),
            IOException or SocketException => new InputException(
                Source.None,
                $"The service cannot listen on {string.Join(", ", config.Urls)} ({error.GetBaseException().Message.TrimEnd('.')}).",
                "Choose another address or port with --urls."
            ),
            _ => null,
        };
}
