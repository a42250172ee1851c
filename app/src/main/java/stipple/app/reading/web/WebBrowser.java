package stipple.app.reading.web;

import static stipple.core.file.system.RemoteNames_Calls.fileRemoteP;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.window.BufferSwitching_Calls.popToBufferSameWindow;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.URLConnection;
import java.util.Base64;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Supplier;
import stipple.app.kit.html.HtmlText;
import stipple.app.kit.http.Fetcher;
import stipple.app.kit.http.Urls;
import stipple.app.kit.http.WebRequest;
import stipple.app.kit.http.WebResponse;
import stipple.app.kit.picture.BraillePictures;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.EditPath;
import stipple.core.lisp.runtime.Lazy;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Equality;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;
import stipple.core.os.FileErrors;
import stipple.core.os.FileSystems;

/** Loads pages and their images into the current buffer. */
final class WebBrowser {
    private static final int MOST_IMAGES = 50;
    private static final int IMAGE_ROWS = 20;

    private final Lisp lisp;
    private final Buffers buffers;
    private final EditPath editPath;
    private final FileSystems files;
    private final HtmlText html;
    private final Fetcher fetcher;
    private final Lazy<BraillePictures> pictures;

    WebBrowser(
            Lisp lisp,
            Buffers buffers,
            EditPath editPath,
            FileSystems files,
            HtmlText html,
            Fetcher fetcher,
            Lazy<BraillePictures> pictures) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.editPath = editPath;
        this.files = files;
        this.html = html;
        this.fetcher = fetcher;
        this.pictures = pictures;
        buffers.onKill(buffer -> {
            WebTab tab = buffer.existingAttachment(WebTab.class);
            if (tab != null) tab.stop();
        });
    }

    boolean isHere() {
        return isSymbol(lisp.value("major-mode"), "eww-mode");
    }

    WebTab tab() {
        if (!isHere()) throw LispError.userError("No web page here");
        return buffers.current().attachment(WebTab.class, unused -> new WebTab());
    }

    /** Goes to the browser's buffer, unless this is one and no other is wanted. */
    void enter(boolean another) {
        if (isHere() && !another) return;
        popToBufferSameWindow(lisp, another ? buffers.generate("*eww*") : buffers.getOrCreate("*eww*"));
        if (!isHere()) Eww_Calls.ewwMode(lisp);
    }

    void stop() {
        tab().stop();
        lisp.setLocal("mode-line-process", NIL);
    }

    void visit(WebRequest request) {
        load(request, page -> {
            add(page);
            goToFragment(page.url.contains("#") ? page.url : request.url());
        });
    }

    void add(WebPage page) {
        leave();
        tab().add(page, lisp.value(Eww.HISTORY_LIMIT) instanceof Long limit ? limit : Long.MAX_VALUE);
        draw();
    }

    /** Notes where the user was on the page. */
    void leave() {
        stop();
        if (tab().index >= 0) tab().page().point = buffers.current().point();
    }

    void load(WebRequest request, Consumer<WebPage> loaded) {
        stop();
        String url = request.url();
        if (url.startsWith("file:")) {
            String type = URLConnection.guessContentTypeFromName(fileOf(url));
            loaded.accept(WebPage.of(url, type == null ? "" : type, null, read(url)));
            return;
        }
        fetch(
                request,
                response -> {
                    loaded.accept(WebPage.of(response.url(), response.type(), response.charset(), response.body()));
                    if (response.status() >= 400) lisp.message("The server answered with status " + response.status());
                },
                reason -> {
                    if (tab().index < 0) add(WebPage.notice(url, reason));
                    lisp.message(reason);
                });
    }

    private void fetch(WebRequest request, Consumer<WebResponse> answered, Consumer<String> failed) {
        Buffer buffer = buffers.current();
        tab().fetches
                .add(fetcher.start(
                        request,
                        response -> arrive(buffer, () -> answered.accept(response)),
                        reason -> arrive(buffer, () -> failed.accept(reason))));
        lisp.setLocal("mode-line-process", " Loading");
    }

    private void arrive(Buffer buffer, Runnable action) {
        try (Restore current = buffers.select(buffer)) {
            if (!isHere()) return;
            if (tab().fetches.stream().allMatch(Fetcher.Fetch::isOver)) stop();
            action.run();
        }
    }

    private static String fileOf(String url) {
        return Urls.unescaped(url.replaceFirst("[?#].*", "").replaceFirst("^file:(//(localhost)?(?=/))?", ""));
    }

    private byte[] read(String url) {
        String file = fileOf(url);
        if (!file.startsWith("/") || !files.isRegular(file))
            throw LispError.userError("No such regular file: " + HtmlText.clean(file));
        try (InputStream in = files.open(file)) {
            byte[] bytes = in.readNBytes(fetcher.sizeLimit());
            if (in.read() >= 0) throw LispError.userError("The file is larger than url-max-response-size");
            return bytes;
        } catch (IOException failure) {
            throw FileErrors.of("Opening input file", failure, file);
        }
    }

    /** Only the editor's own lists lead to any file, and a file to those on its machine. */
    boolean mayOpenFile(String url) {
        String from = tab().page().url;
        return url.startsWith("file:")
                && (from.startsWith("about:")
                        || (from.startsWith("file:") && Equality.equal(remotePart(from), remotePart(url))));
    }

    private Object remotePart(String url) {
        return Objects.requireNonNullElse(fileRemoteP(lisp, fileOf(url)), NIL);
    }

    void goToFragment(String url) {
        int mark = url.indexOf('#');
        if (mark < 0) return;
        Buffer buffer = buffers.current();
        buffer.setPoint(buffer.clamp(1L + tab().anchors.getOrDefault(Urls.unescaped(url.substring(mark + 1)), 0)));
    }

    void draw() {
        WebTab tab = tab();
        WebPage page = tab.page();
        Buffer buffer = buffers.current();
        HtmlText.Rendered rendered = html.render(
                page.document,
                page.pictures,
                lisp.value(Eww.LINK_MAP),
                control -> lisp.value(WebForms.isTyped(control) ? WebForms.FIELD_MAP : WebForms.BUTTON_MAP));
        tab.controls = rendered.controls();
        tab.anchors = rendered.anchors();
        try (Restore unrecorded = editPath.silently(buffer)) {
            buffer.widen();
            buffer.delete(1, buffer.end());
            buffer.insert(rendered.text());
        }
        buffer.setPoint(buffer.clamp(page.point));
        String heading = (page.title().isEmpty() ? "" : page.title() + ": ") + HtmlText.clean(page.url);
        lisp.setLocal("header-line-format", heading.replace("%", "%%"));
        lisp.setLocal(Eww.DATA, list(lisp.intern(":url"), page.url, lisp.intern(":title"), page.title()));
        lisp.runHook(Eww.RENDER_HOOK);
    }

    void redraw() {
        tab().page().point = buffers.current().point();
        draw();
    }

    void showImages() {
        WebPage page = tab().page();
        List<String> sources = page.document.select("img[src]").stream()
                .map(HtmlText::imageAddress)
                .distinct()
                .limit(MOST_IMAGES)
                .toList();
        if (sources.isEmpty()) throw LispError.userError("This page has no images");
        for (String source : sources) {
            if (Urls.isWeb(source)) {
                fetch(
                        WebRequest.get(source),
                        response -> {
                            addPicture(source, response::body);
                            if (tab().fetches.isEmpty()) redraw();
                        },
                        reason -> {
                            lisp.message(reason);
                            if (tab().fetches.isEmpty()) redraw();
                        });
            } else if (mayOpenFile(source)) addPicture(source, () -> read(source));
            else if (source.startsWith("data:"))
                addPicture(source, () -> Base64.getMimeDecoder().decode(source.substring(source.indexOf(',') + 1)));
        }
        redraw();
    }

    private void addPicture(String source, Supplier<byte[]> bytes) {
        try {
            LispString picture =
                    pictures.get().ofImage(new ByteArrayInputStream(bytes.get()), "An image", html.width(), IMAGE_ROWS);
            tab().page().pictures.put(source, picture.toString());
        } catch (IOException | IllegalArgumentException | LispError unreadable) {
            if (unreadable instanceof LispError error && error.is(lisp, "quit")) throw error;
            lisp.message("Cannot show an image: only PNG, JPEG and GIF are read");
        }
    }
}
