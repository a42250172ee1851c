package stipple.app.reading.web;

import static stipple.app.kit.html.Shr_Calls.shrUrlAtPoint;
import static stipple.core.file.system.FileOperations_Calls.makeDirectory;
import static stipple.core.lisp.builtin.PrintFunctions_Calls.prin1ToString;
import static stipple.core.lisp.builtin.time.CalendarTimes_Calls.currentTimeString;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.lisp.value.Values.toList;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jsoup.nodes.Element;
import stipple.app.kit.html.HtmlText;
import stipple.app.kit.http.Fetcher;
import stipple.app.kit.http.Urls;
import stipple.app.kit.http.WebRequest;
import stipple.core.declare.Command;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.file.system.FileNames;
import stipple.core.file.system.FileOperations;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Plists;
import stipple.core.lisp.value.Restore;
import stipple.core.os.FileErrors;
import stipple.core.os.FileSystems;

/** What is kept of browsing: the history, bookmarks and downloads. */
@Feature("eww")
final class KeptPages {
    /** The folder of the file eww-bookmarks, or nil for `user-emacs-directory'. */
    @Defvar
    static final String BOOKMARKS = "eww-bookmarks-directory";
    /** The folder into which `eww-download' saves. */
    @Defvar("\"~/Downloads/\"")
    static final String DOWNLOADS = "eww-download-directory";

    private static final String BOOKMARK_PAGE = "about:bookmarks";

    private final Lisp lisp;
    private final FileSystems files;
    private final FileNames names;
    private final FileOperations operations;
    private final Fetcher fetcher;
    private final WebBrowser browser;

    KeptPages(
            Lisp lisp,
            FileSystems files,
            FileNames names,
            FileOperations operations,
            Fetcher fetcher,
            WebBrowser browser) {
        this.lisp = lisp;
        this.files = files;
        this.names = names;
        this.operations = operations;
        this.fetcher = fetcher;
        this.browser = browser;
    }

    private static WebPage listing(String url, String title, Stream<Map.Entry<String, String>> links) {
        WebPage page = WebPage.blank(url, title);
        Element list = page.document.body().appendElement("ul");
        links.forEach(link -> list.appendElement("li")
                .appendElement("a")
                .attr("href", link.getKey())
                .text(link.getValue().isEmpty() ? link.getKey() : link.getValue()));
        return page;
    }

    /** List the pages that this buffer has shown. */
    @Command(keys = Eww.KEY + "H")
    void ewwListHistories() {
        browser.add(listing(
                "about:history",
                "History",
                browser.tab().history.stream()
                        .filter(page -> !page.url.startsWith("about:"))
                        .map(page -> Map.entry(page.url, page.title()))));
    }

    private String bookmarkFile() {
        String folder = lisp.textValue(lisp.isTrue(BOOKMARKS) ? BOOKMARKS : "user-emacs-directory");
        return FileNames.fileNameAsDirectory(names.expand(folder)) + "eww-bookmarks";
    }

    /** Read anew each time, since another editor may have added some. */
    private List<Object> bookmarks() {
        String file = bookmarkFile();
        try {
            return new ArrayList<>(
                    files.exists(file)
                            ? toList(lisp.read(new String(files.read(file), StandardCharsets.UTF_8) + "\nnil"))
                            : List.of());
        } catch (IOException failure) {
            throw FileErrors.of("Reading bookmarks", failure, file);
        } catch (LispError damaged) {
            throw LispError.userError(file + " is not a list of bookmarks");
        }
    }

    private String field(Object bookmark, String key) {
        return Plists.get(bookmark, lisp.intern(key)) instanceof LispString text ? text.toString() : "";
    }

    private void saveBookmarks(List<Object> bookmarks) {
        try (Restore length = lisp.bind("print-length", NIL);
                Restore level = lisp.bind("print-level", NIL)) {
            String text = ";; eww bookmarks, version 1 -*- coding: utf-8 -*-\n" + prin1ToString(lisp, listOf(bookmarks))
                    + "\n";
            write(bookmarkFile(), text.getBytes(StandardCharsets.UTF_8));
        }
    }

    private void write(String file, byte[] bytes) {
        makeDirectory(lisp, FileNames.parentOf(file), true);
        FileErrors.attempt(
                "Writing", () -> operations.write(operations.writerFor(file), out -> out.write(bytes)), file);
    }

    /** Bookmark this page. */
    @Command(keys = Eww.KEY + "b")
    void ewwAddBookmark() {
        WebPage page = browser.tab().page();
        List<Object> bookmarks = bookmarks();
        if (bookmarks.stream().anyMatch(bookmark -> field(bookmark, ":url").equals(page.url)))
            throw LispError.userError("Already bookmarked");
        bookmarks.add(
                0,
                list(
                        lisp.intern(":url"),
                        page.url,
                        lisp.intern(":title"),
                        page.title(),
                        lisp.intern(":time"),
                        currentTimeString(lisp)));
        saveBookmarks(bookmarks);
        lisp.message("Bookmarked " + HtmlText.clean(page.url));
    }

    private WebPage bookmarkPage() {
        return listing(
                BOOKMARK_PAGE,
                "Bookmarks",
                bookmarks().stream().map(bookmark -> Map.entry(field(bookmark, ":url"), field(bookmark, ":title"))));
    }

    /** List the bookmarked pages. C-k there deletes one. */
    @Command(keys = Eww.KEY + "B")
    void ewwListBookmarks() {
        if (bookmarks().isEmpty()) throw LispError.userError("No bookmarks are defined");
        browser.enter(false);
        browser.add(bookmarkPage());
    }

    /** Delete the bookmark at point, in the list of bookmarks. */
    @Command(keys = Eww.KEY + "C-k")
    void ewwBookmarkKill() {
        WebTab tab = browser.tab();
        String url = shrUrlAtPoint(lisp);
        if (url == null || !tab.page().url.equals(BOOKMARK_PAGE)) throw LispError.userError("No bookmark here");
        saveBookmarks(bookmarks().stream()
                .filter(bookmark ->
                        !field(bookmark, ":url").replace(":///", ":/").equals(url.replace(":///", ":/")))
                .toList());
        tab.history.set(tab.index, bookmarkPage());
        browser.redraw();
    }

    /** Save what the link at point leads to, or else this page, in `eww-download-directory'. No file is replaced. */
    @Command(keys = Eww.KEY + "d")
    void ewwDownload() {
        String url =
                Objects.requireNonNullElse(shrUrlAtPoint(lisp), browser.tab().page().url);
        String folder = FileNames.fileNameAsDirectory(names.expand(lisp.textValue(DOWNLOADS)));
        String name = Urls.unescaped(url.replaceFirst("[?#].*", "").replaceFirst(".*/", ""))
                .replaceAll("[^\\p{L}\\p{N}._+-]", "_")
                .replaceFirst("^[.-]+", "")
                .replaceFirst("^(.{40}).+(.{20})$", "$1$2");
        fetcher.start(
                WebRequest.get(url),
                response -> {
                    if (response.status() >= 300)
                        throw LispError.userError("Not saved: the server answered with status " + response.status());
                    String file = folder + (name.isEmpty() ? "index.html" : name);
                    for (int copy = 1; files.isTaken(file); copy++) file = folder + copy + "-" + name;
                    write(file, response.body());
                    lisp.message("Saved " + file);
                },
                lisp::message);
    }
}
