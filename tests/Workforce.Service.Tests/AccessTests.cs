using System.Text;
using Workforce.Service.Configuration;

namespace Workforce.Service.Tests;

public sealed class AccessTests
{
    private static readonly Secrets Secrets = new("a-key-that-is-long-enough");

    /// <summary>Every route by its name in the OpenAPI document, under the least that a caller needs for it.</summary>
    private static readonly Dictionary<string, string> Routes = new()
    {
        ["nothing"] = "getHealth getReadiness getFeed",
        ["link"] = "getOwnRoster addRequest takeBackRequest",
        ["any key"] = "getSession signIn signOut listPlans listRuns",
        ["view"] = "getPlan getDays getWeek getPlanFile listVersions getRun getRunFile",
        ["plan"] =
            "runPlan cancelRun getRunInput editRoster editCells checkCells listEdits releaseEdits releaseEdit publishVersion discardVersion "
            + "addAbsence listAbsences getCover withdrawAbsence listSheets getSheet uploadSheet revertSheet listRequests grantRequest declineRequest "
            + "addFeed listFeeds revokeFeed addLink listLinks revokeLink getPlanAudit",
        ["administer any"] = "addKey listKeys revokeKey",
        ["view all"] = "metrics getNode listBatches getBatch",
        ["plan all"] = "submitRun beginBatch putBatchFile addBatchRun cancelBatch removeBatch",
        ["administer all"] = "getAudit",
    };

    [Fact]
    public async Task Every_route_opens_to_the_roles_that_it_names_and_to_no_other()
    {
        await using Ward ward = await Ward.StartAsync(secrets: Secrets);
        async Task<string> TokenAsync(string kind) =>
            Path.GetFileNameWithoutExtension(
                (string)(await ward.SendAsync("POST", $"/{kind}", new { worker = "a" })).Json["path"]
            );
        async Task<string> KeyAsync(string plan, string role) =>
            (string)(await AddKeyAsync(ward.Service, $"{plan} {role}", plan, role)).Expect(201).Json["key"];

        (string Key, string Has)[] callers =
        [
            (null, ""),
            (await TokenAsync("feeds"), ""),
            (await TokenAsync("links"), "link"),
            (await KeyAsync("shop", "view"), "any key,view"),
            (await KeyAsync("shop", "plan"), "any key,view,plan"),
            (await KeyAsync("shop", "administer"), "any key,view,plan,administer any"),
            (await KeyAsync("other", "administer"), "any key,administer any"),
            (await KeyAsync("*", "view"), "any key,view,view all"),
            (await KeyAsync("*", "plan"), "any key,view,plan,view all,plan all"),
            (Secrets.ApiKey, "any key,view,plan,administer any,view all,plan all,administer all"),
        ];
        string run = (string)(await ward.GetAsync(""))["lastRun"]["id"];
        (string Name, string Method, string Path)[] routes =
        [
            .. from path in (await ward.Service.GetAsync("/openapi.json"))["paths"].AsObject()
            from method in path.Value.AsObject()
            select ((string)method.Value["operationId"], method.Key.ToUpperInvariant(), path.Key),
            ("metrics", "GET", "/metrics"),
        ];
        Assert.Equal(
            Routes.Values.SelectMany(names => names.Split(' ')).Order(),
            routes.Select(route => route.Name).Order()
        );

        foreach ((string name, string method, string template) in routes)
        {
            string needs = Routes.Single(each => each.Value.Split(' ').Contains(name)).Key;
            string path = new StringBuilder(template)
                .Replace("{plan}", "shop")
                .Replace("{id}", run)
                .Replace("{version}", "1")
                .Replace("{index}", "0")
                .Replace("{file}", "roster.csv")
                .ToString();
            foreach ((string key, string has) in callers)
            {
                // The stray parameter and the empty body stop most routes before they change anything.
                Answer answer = await new Client { Url = ward.Service.Url, Key = key }.SendAsync(
                    method,
                    path + "?stray",
                    method is "POST" or "PUT" ? Client.Content(new { }) : null
                );
                bool isOpen = needs == "nothing" || has.Split(',').Contains(needs);
                Assert.True(
                    answer.Status < 500 && isOpen == answer.Status is not (401 or 403),
                    $"{name} gives {answer.Status} to a caller with '{has}': {answer.Text}"
                );
            }
        }
    }

    [Fact]
    public async Task A_named_key_is_kept_hashed_sees_only_its_plans_is_on_record_and_can_be_revoked()
    {
        const string Name = "<b>O'Neil</b>; --";
        await using Ward ward = await Ward.StartAsync(secrets: Secrets);
        await ward.Service.EndAsync((await ward.Service.SendAsync("POST", "/api/plans/other/runs")).Id);
        JsonNode made = (await AddKeyAsync(ward.Service, Name, "shop", "administer")).Expect(201).Json;
        var manager = new Client { Url = ward.Service.Url, Key = (string)made["key"] };
        await AddKeyAsync(ward.Service, "elsewhere", "other", "view");

        Assert.Equal(["shop"], (await manager.GetAsync("/api/plans"))["items"].Texts("name"));
        Assert.Equal(["shop"], (await manager.GetAsync("/api/runs"))["items"].Texts("plan"));
        Assert.Equal([Name], (await manager.GetAsync("/api/keys"))["items"].Texts("name"));
        (await AddKeyAsync(manager, "more", "*", "view")).Refused(403, "only on the plans");
        (await AddKeyAsync(manager, Name, "shop", "view")).Refused(409, "already");
        (await AddKeyAsync(manager, "Administrator", "shop", "view")).Refused(400, "name");
        (await AddKeyAsync(ward.Service, "more", "shpo", "view")).Refused(422, "no plan");

        string cookie =
            "Cookie: "
            + (await manager.SendAsync("POST", "/api/session"))
                .Response.Headers.GetValues("Set-Cookie")
                .Single()
                .Split(';')[0];
        var browser = new Client { Url = ward.Service.Url };
        (
            await browser.SendAsync(
                "POST",
                $"{Ward.Plan}/absences",
                Client.Content(new { worker = "b", from = Ward.Day(1) }),
                cookie
            )
        ).Expect(201);
        (await browser.SendAsync("GET", "/api/audit", null, cookie)).Expect(403);
        Answer prolonged = (
            await browser.SendAsync("POST", "/api/session", null, cookie, "Authorization: Bearer from-a-proxy")
        ).Expect(204);
        Assert.False(prolonged.Response.Headers.Contains("Set-Cookie"));
        (
            await browser.SendAsync(
                "GET",
                "/api/audit",
                null,
                cookie.Replace($"-{made["id"]}", "", StringComparison.Ordinal)
            )
        ).Expect(401);
        JsonNode line = (await ward.GetAsync("/audit"))["items"][0];
        Assert.Equal(
            (Name, "Marked b as absent on 2027-03-01.", 2027),
            ((string)line["who"], (string)line["what"], ((DateTimeOffset)line["at"]).Year)
        );

        await ward.RestartAsync(() =>
            Assert.DoesNotContain(manager.Key, ward.Site.Read("data/workforce.db"), StringComparison.Ordinal)
        );
        manager.Url = browser.Url = ward.Service.Url;
        await manager.GetAsync(Ward.Plan);
        (await ward.Service.SendAsync("DELETE", $"/api/keys/{made["id"]}")).Expect(204);
        (await manager.SendAsync("GET", Ward.Plan)).Expect(401);
        (await browser.SendAsync("GET", Ward.Plan, null, cookie)).Expect(401);
    }

    private static Task<Answer> AddKeyAsync(Client caller, string name, string plan, string role) =>
        caller.SendAsync(
            "POST",
            "/api/keys",
            Client.Content(new { name, roles = new Dictionary<string, string> { [plan] = role } })
        );
}
