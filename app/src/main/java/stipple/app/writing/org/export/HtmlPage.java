package stipple.app.writing.org.export;

import static stipple.core.lisp.builtin.time.CalendarTimes_Calls.formatTimeString;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import stipple.core.lisp.value.LispString;

/** Makes a whole page of an exported body. It refers to nothing on the network. */
record HtmlPage(HtmlBackend html, ExportOptions options) {
    private static final String STYLE = """
    <style type="text/css">
    #content, #postamble { max-width: 60em; margin: auto; }
    .title, .org-center, .figure { text-align: center; }
    .subtitle { font-size: medium; }
    .todo, .done, .tag, .priority { font-family: monospace; }
    .todo { color: #b00; }
    .done { color: #070; }
    .tag { font-size: 80%; font-weight: normal; }
    .timestamp, .priority, #postamble { color: #666; }
    .underline { text-decoration: underline; }
    .org-left { text-align: left; }
    .org-right { text-align: right; }
    .verse { margin-left: 2em; }
    .footpara { display: inline; }
    pre { border: 1px solid #ddd; padding: 0.6em; overflow: auto; }
    table { border-collapse: collapse; }
    dt { font-weight: bold; }
    img { max-width: 100%; }
    </style>
    """;

    String around(String body) {
        String language = options.text(Setting.LANGUAGE);
        String title = html.keyword(options.keyword("TITLE"));
        return "<!DOCTYPE html>\n<html" + html.attribute("lang", language) + ">\n<head>\n<meta charset=\"utf-8\" />\n"
                + "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\" />\n<title>"
                + (title.isBlank() ? "&lrm;" : title.replaceAll("<[^>]*>", "")) + "</title>\n"
                + meta("author", options.shown(Setting.AUTHOR)) + meta("description", options.keyword("DESCRIPTION"))
                + meta("keywords", options.keyword("KEYWORDS"))
                + (options.has(Setting.STYLE) ? STYLE : "") + Backend.ended(options.text(Setting.HTML_HEAD))
                + Backend.ended(String.join("\n", options.lines("HTML_HEAD_EXTRA")))
                + "</head>\n<body>\n" + status("preamble", Setting.PREAMBLE, "")
                + "<div id=\"content\" class=\"content\">\n"
                + Backend.around(
                        "<h1 class=\"title\">",
                        options.has(Setting.TITLE) ? title : "",
                        Backend.around(
                                        "\n<br />\n<span class=\"subtitle\">",
                                        html.keyword(options.keyword("SUBTITLE")),
                                        "</span>\n")
                                + "</h1>\n")
                + body + "</div>\n" + status("postamble", Setting.POSTAMBLE, credits()) + "</body>\n</html>\n";
    }

    private String meta(String name, String content) {
        return content.isEmpty() ? "" : "<meta name=\"" + name + "\"" + html.attribute("content", content) + " />\n";
    }

    private String status(String id, Setting setting, String usual) {
        String text = options.value(setting) instanceof LispString own
                ? Pattern.compile("%[tade]")
                        .matcher(own.toString())
                        .replaceAll(code -> Matcher.quoteReplacement(html.keyword(
                                options.keyword(List.of("TITLE", "AUTHOR", "DATE", "EMAIL")
                                        .get("tade".indexOf(code.group().charAt(1)))))))
                : options.has(setting) ? usual : "";
        return Backend.around("<div id=\"" + id + "\" class=\"status\">\n", Backend.ended(text), "</div>\n");
    }

    private String credits() {
        return Backend.around("<p class=\"date\">Date: ", html.keyword(options.shown(Setting.DATE)), "</p>\n")
                + Backend.around("<p class=\"author\">Author: ", html.keyword(options.shown(Setting.AUTHOR)), "</p>\n")
                + Backend.around("<p class=\"email\">Email: ", html.escape(options.shown(Setting.EMAIL)), "</p>\n")
                + (options.has(Setting.STAMP)
                        ? "<p class=\"date\">Created: " + formatTimeString(html.tree.lisp, "%F %a %R") + "</p>\n"
                        : "")
                + (options.has(Setting.CREATOR) ? "<p class=\"creator\">Stipple</p>\n" : "");
    }
}
