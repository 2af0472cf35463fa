using CoSim.Reporting.Pages;

namespace CoSim.Reporting.Runs;

/// <summary>Shows the energy ledger, with one unit and one number of decimals throughout so that its rows can be added by eye.</summary>
internal static class LedgerTables
{
    private const double RoundingResidual = 1e-6;

    public static void Add(ReportPage page, Ledger ledger)
    {
        if (ledger.Entries.Count == 0)
            return;
        double largest = ledger.Entries.Max(entry => Math.Max(Math.Max(entry.In, entry.Out), Math.Abs(entry.Stored)));
        Unit unit = DisplayUnits.For("J", largest);
        string Energy(double joules) => Readable.Like(unit.FromSi(joules), unit.FromSi(largest));
        string[] Row(string name, params double[] energies) => [name, .. energies.Select(Energy)];
        string[] Titles(string first, params string[] energies) => [first, .. energies.Select(title => $"{title} [{unit}]")];

        page.Section("Energy");
        string residual = Readable.Number(ledger.RelativeResidual, 2);
        page.Paragraph(ledger.RelativeResidual <= RoundingResidual
            ? $"The ledger closes: the relative residual is {residual}."
            : $"{Readable.Text(Quantity.FromSi(ledger.Residual, unit))} is not accounted for, a relative residual of {residual}. "
                + (ledger.HasUnfinishedStep
                    ? "The run ended inside a step, which only some components have booked."
                    : "Look for unmet power or a delayed connection where a residual shows."));
        page.Add(new FindingTable(
            "By component",
            Titles("Component", "In", "Out", "Stored", "Lost", "Residual"),
            [.. ledger.Entries.Select(entry => Row(entry.Component, entry.In, entry.Out, entry.Stored, entry.Lost, entry.Residual))]));
        page.Add(new FindingTable(
            "Where components meet",
            Titles("Between", "Delivered", "Received", "Residual"),
            [
                .. ledger.Junctions.Where(junction => junction.IsClosed)
                    .Select(each => Row(string.Join(", ", each.Components), each.Delivered, each.Received, each.Residual)),
            ]));
    }
}
