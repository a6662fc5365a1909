using Workforce.Core;

namespace Workforce.Formats.Tests;

/// <summary>The calendar starts on Monday 1 February 2027, so a day of February has its own number.</summary>
public sealed class WrittenDaysTests
{
    private const string Month = "calendar: {start: 2027-02-01, days: 28}\n";

    [Theory]
    [InlineData("1 Feb 2027")]
    [InlineData("Mon 1 February 2027")]
    [InlineData("01.02.2027")]
    [InlineData("2027/02/01")]
    public void A_calendar_starts_on_a_date_however_it_is_written(string start) =>
        Assert.Equal(
            new DateOnly(2027, 2, 1),
            Input.Of($"calendar: {{start: {start}, days: 7}}").Read().Calendar.StartDate
        );

    [Theory]
    [InlineData("01/02/2027", "could be 2027-02-01 or 2027-01-02")]
    [InlineData("1 Feb", "does not fit here")]
    [InlineData("1.2.27", "does not fit here")]
    [InlineData("Tue 1 Feb 2027", "Monday")]
    public void A_start_that_is_open_to_doubt_is_refused(string start, string words) =>
        Assert.Contains(
            words,
            Assert.Single(Input.Of($"calendar: {{start: {start}, days: 7}}").Errors()),
            StringComparison.Ordinal
        );

    [Theory]
    [InlineData("10-12 Feb")]
    [InlineData("10 – 12 February")]
    [InlineData("10th to 12th of February")]
    [InlineData("from 10 to 12 Feb")]
    [InlineData("Feb 10-12")]
    [InlineData("Feb 10 - 12, 2027")]
    [InlineData("10-Feb - 12-Feb")]
    [InlineData("Wed 10 - Fri 12 Feb")]
    [InlineData("10, 11 & 12 Feb")]
    [InlineData("Feb 10, 11, 12")]
    [InlineData("10th-12th")]
    [InlineData("10.-12.2.")]
    [InlineData("10.02.-12.02.27")]
    [InlineData("10-12/02")]
    [InlineData("2027-02-10..12")]
    [InlineData("2027-02-10/2027-02-12")]
    [InlineData("2027-02-10T00:00/2027-02-12T23:59")]
    [InlineData("2026-02-03; 10-11 Feb; Fri, 12 Feb 2027")]
    [InlineData("days 10-12")]
    public void Each_way_to_write_a_range_gives_its_days_without_a_note(string cell)
    {
        foreach (Input input in new[] { Staff("leave", cell), Written(cell) })
        {
            Problem problem = input.Read();

            Assert.Equal([9, 10, 11], problem.Workers[0].Leave.Order());
            Assert.Empty(problem.Notes);
        }
    }

    [Theory]
    [InlineData("weekends", "6 7 13 14 20 21 27 28")]
    [InlineData("every Tuesday", "2 9 16 23")]
    [InlineData("Tuesdays; 10 Feb", "2 9 10 16 23")]
    [InlineData("Tue 9 Feb", "9")]
    [InlineData("28 Dec - 2 Feb", "1 2")]
    [InlineData("27 Feb - 2 Mar", "27 28")]
    [InlineData("46428", "10")]
    [InlineData("none", "")]
    [InlineData("-", "")]
    public void Weekdays_and_the_turn_of_a_month_or_year_are_read(string cell, string days) =>
        Assert.Equal(
            days,
            string.Join(
                ' ',
                Staff("unavailable", cell)
                    .Read()
                    .Workers[0]
                    .Unavailable.Where(day => day < 28)
                    .Order()
                    .Select(day => day + 1)
            )
        );

    [Theory]
    [InlineData("2027-02-10 08:00", "names a part of a day")]
    [InlineData("10 Feb pm", "names a part of a day")]
    [InlineData("8.30-12.30", "may not mean 2026-08-30")]
    [InlineData("2027-02-10T00:00/2027-02-12T00:00", "ends at the midnight")]
    [InlineData("Thu 10 Feb", "names a Thursday, and 2027-02-10 is a Wednesday")]
    [InlineData("10 Feb 12", "would be a date in 2012")]
    [InlineData("12-10 Feb", "ends before it starts")]
    [InlineData("29 Feb", "names a date that does not exist")]
    [InlineData("10 Feb, 12", "does not say what month '12' is in")]
    [InlineData("Feb-27", "may not mean 2027-02-27")]
    [InlineData("1.5", "may not mean 2027-05-01")]
    [InlineData("2027-02-10 +2", "cannot be read as days")]
    [InlineData("10-12 Feb except 11", "cannot be read as days")]
    [InlineData("from 10 Feb", "cannot be read as days")]
    [InlineData("every other Monday", "cannot be read as days")]
    [InlineData("02/03/2027", "could be 2027-03-02 or 2027-02-03")]
    public void What_could_be_misread_is_refused_whole(string cell, string fault)
    {
        Staff("leave", cell).Fails($"w:2: leave: '{cell}' {fault}");
        Written(cell).Fails($"p.yaml:6: workers[0].leave: '{cell}' {fault}");
    }

    [Theory]
    [InlineData("leave", "10 Feb 2026", "The nearest, 2026-02-10, is long before 2027-02-01. Check the year.")]
    [InlineData("leave", "2072-02-10; 2017-02-10", "The nearest, 2017-02-10, is long before")]
    [InlineData("leave", "10 Sep", "shows no year, and was read as 2026-09-10")]
    [InlineData("leave", "10/02", "Dates were read in the order dmy")]
    [InlineData("leave", "5", "so 5 is 2027-02-05")]
    [InlineData("unavailable", "02-10", "was read as the days 2..10 of the calendar")]
    [InlineData("until", "5 Feb 2017", "2017-02-05 is long before the calendar, so 'ann' is not rostered")]
    [InlineData("from", "2072-02-05", "2072-02-05 is long after the calendar")]
    public void A_reading_that_may_not_be_meant_gets_one_note(string column, string cell, string note)
    {
        string given = Assert.Single(Staff(column, cell).Read().Notes);

        Assert.StartsWith($"w:2: {column}: ", given, StringComparison.Ordinal);
        Assert.Contains(note, given, StringComparison.Ordinal);
    }

    [Fact]
    public void A_last_day_may_be_written_in_words_in_the_problem_too() =>
        Assert.Equal(
            5,
            Input
                .Of(Month + "workers: [{name: ann, contract: full, until: 5 Feb}]")
                .Read()
                .Workers[0]
                .Days.Count(allowed => allowed)
        );

    private static Input Staff(string column, string cell) =>
        Input.Of(Month + "workers: {file: w}").With("w", $"name,contract,{column}\nann,full,\"{cell}\"");

    private static Input Written(string cell) =>
        Input.Of(Month + $"workers: [{{name: ann, contract: full, leave: \"{cell}\"}}]");
}
