using System.Net;
using System.Text.RegularExpressions;
using NUnit.Framework;

namespace CoSim.Testing;

/// <summary>Opens pages in headless Chromium.</summary>
public static class Browser
{
    public static OpenedPage Open(string path)
    {
        using var profile = new TempFolder();
        ProcessResult result = ChildProcess.Run(
            Needs.Program("chromium"),
            "--headless", "--no-sandbox", "--disable-gpu", "--disable-background-networking", "--disable-component-update",
            "--no-first-run",
            "--host-resolver-rules=MAP * ~NOTFOUND", $"--user-data-dir={profile.Root}", "--enable-logging=stderr",
            "--virtual-time-budget=60000", "--window-size=1300,900", "--dump-dom", new Uri(path).AbsoluteUri);
        Assert.That(result.ExitCode, Is.Zero, result.Error);
        return new OpenedPage(
            Regex.Replace(result.Output, "<(script|style).*?</\\1>", "", RegexOptions.Singleline),
            [.. result.Error.Split('\n').Where(line => line.Contains(":CONSOLE", StringComparison.Ordinal))]);
    }

    /// <summary>
    /// Opens a report, and asserts that its scripts finished with nothing on the console and that every plot has something in it.
    /// A report's content security policy blocks every request and says so on the console, so this also shows that it made none.
    /// </summary>
    public static OpenedPage OpenReport(string path)
    {
        OpenedPage page = Open(path);
        Assert.That(page.Console, Is.Empty);
        Assert.That(page.Markup, Does.Contain("default-src 'none'").And.Contain("data-state=\"drawn\""));
        Assert.That(page.Plots, Has.All.Match("class=\"(js-line|point|hm)\""));
        return page;
    }
}

/// <summary>A page after its scripts have run, without them, and what it wrote to the console.</summary>
public sealed record OpenedPage(string Markup, IReadOnlyList<string> Console)
{
    /// <summary>The markup from each plot up to the next.</summary>
    public IReadOnlyList<string> Plots => Markup.Split("js-plotly-plot")[1..];

    /// <summary>What a reader sees.</summary>
    public string Text => Regex.Replace(WebUtility.HtmlDecode(Regex.Replace(Markup, "<(\"[^\"]*\"|[^>\"])*>", " ")), "[ \n]+", " ");
}
