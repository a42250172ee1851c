package stipple.app.writing.org.link;

import static stipple.app.kit.shell.ShellCommands_Calls.shellCommand;
import static stipple.app.writing.org.link.Footnotes_Calls.orgFootnoteAction;
import static stipple.app.writing.org.todo.PropertyCommands_Calls.orgFindProperty;
import static stipple.core.edit.mouse.MouseSelection_Calls.mouseSetPoint;
import static stipple.core.file.visit.VisitCommands_Calls.findFileOtherWindow;
import static stipple.core.lisp.builtin.AssociationLists_Calls.assoc;
import static stipple.core.lisp.builtin.PrintFunctions_Calls.prin1ToString;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.loop.CommandCalls_Calls.callInteractively;
import static stipple.core.minibuffer.ShortQuestions_Calls.yesOrNoP;
import static stipple.core.window.BufferSwitching_Calls.popToBufferSameWindow;

import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.Deque;
import stipple.app.writing.org.base.ContextKeys;
import stipple.app.writing.org.base.Folds;
import stipple.app.writing.org.base.OrgText;
import stipple.app.writing.org.syntax.OrgDocuments;
import stipple.app.writing.org.syntax.OrgKind;
import stipple.app.writing.org.syntax.OrgNode;
import stipple.core.buffer.Marker;
import stipple.core.buffer.caret.Matching;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Plists;
import stipple.core.lisp.value.Restore;
import stipple.core.lisp.value.Symbol;

/** Follows links. */
@Feature("org")
final class LinkTargets {
    /** Short names for links, as (NAME . URL), where %s in URL stands for what follows NAME: in the link. */
    @Defvar
    static final String ABBREVIATIONS = "org-link-abbrev-alist";

    /** Kinds of link, as (TYPE :follow FUNCTION). */
    @Defvar
    static final String PARAMETERS = "org-link-parameters";

    /** The function that is given the URL of a web or mail link. */
    @Defvar("browse-url")
    static final String BROWSER = "org-link-browser-function";

    /** Functions run after a link has been followed. */
    @Defvar
    static final String HOOK = "org-follow-link-hook";

    private final Lisp lisp;
    private final OrgText text;
    private final Folds folds;
    private final ContextKeys contextKeys;
    private final Matching matching;
    private final Deque<Marker> origins = new ArrayDeque<>();

    LinkTargets(Lisp lisp, OrgText text, Folds folds, ContextKeys contextKeys, Matching matching) {
        this.lisp = lisp;
        this.text = text;
        this.folds = folds;
        this.contextKeys = contextKeys;
        this.matching = matching;
    }

    /** Follow the link or footnote at point; on a heading, the first link of its entry. A link that runs code asks first. */
    @Command(keys = "org-mode-map: C-c C-o")
    void orgOpenAtPoint() {
        OrgNode found = text.document()
                .contextAt(text.point())
                .within(OrgKind.LINK, OrgKind.FOOTNOTE_REFERENCE, OrgKind.FOOTNOTE_DEFINITION, OrgKind.HEADLINE);
        if (found == null && contextKeys.run("C-c C-o")) return;
        if (found != null && found.is(OrgKind.HEADLINE))
            found = found.all(OrgKind.LINK).stream().findFirst().orElse(null);
        if (found == null) throw LispError.userError("No link found");
        origins.push(new Marker(text.buffer(), text.point(), false));
        if (origins.size() > 16) origins.removeLast().clear();
        if (found.is(OrgKind.LINK)) follow(found.text("raw-link"));
        else orgFootnoteAction(lisp);
        lisp.runHook(HOOK);
    }

    /** Follow the link that the mouse EVENT is on. */
    @Command("e")
    void orgOpenAtMouse(Object event) {
        mouseSetPoint(lisp, event);
        LinkTargets_Calls.orgOpenAtPoint(lisp);
    }

    /** Go back to where the last link was followed from. */
    @Command(keys = "org-mode-map: C-c &")
    void orgMarkRingGoto() {
        origins.removeIf(origin -> origin.buffer() == null || !origin.buffer().isLive());
        if (origins.isEmpty()) throw LispError.userError("No link has been followed");
        Marker origin = origins.pop();
        popToBufferSameWindow(lisp, origin.buffer());
        arrive(origin.position());
        origin.clear();
    }

    /** Give links of this TYPE the PROPERTIES, of which :follow is a function of the link's path and the prefix argument. */
    @Defun
    void orgLinkSetParameters(String type, Object... properties) {
        lisp.set(PARAMETERS, cons(cons(LispString.of(type), list(properties)), lisp.value(PARAMETERS)));
    }

    private String expanded(String target) {
        String[] parts = target.split("::?", 2);
        String tag = parts.length > 1 ? parts[1] : "";
        Object model = cdr(assoc(lisp, LispString.of(parts[0]), lisp.value(ABBREVIATIONS)));
        for (String line : text.settings().values("LINK"))
            if (line.startsWith(parts[0] + " "))
                model = LispString.of(line.substring(parts[0].length()).strip());
        if (!(model instanceof LispString))
            return model == NIL ? target : toText(lisp.funcall(model, LispString.of(tag)));
        String url = toText(model);
        return url.matches(".*%[sh].*")
                ? url.replace("%s", tag)
                        .replace(
                                "%h",
                                java.net.URLEncoder.encode(tag, StandardCharsets.UTF_8)
                                        .replace("+", "%20"))
                : url + tag;
    }

    private void follow(String written) {
        String target = expanded(written);
        String[] parts = target.split(":", 2);
        Object follower =
                Plists.get(cdr(assoc(lisp, LispString.of(parts[0]), lisp.value(PARAMETERS))), lisp.intern(":follow"));
        if (follower != NIL && parts.length > 1) {
            lisp.funcall(follower, LispString.of(parts[1]), lisp.value("current-prefix-arg"));
            return;
        }
        OrgNode link = OrgDocuments.link(target);
        String path = link.text("path");
        switch (link.text("type")) {
            case "file" -> {
                if (!path.isEmpty()) findFileOtherWindow(lisp, path);
                if (link.string("search-option") != null) search(link.text("search-option"));
            }
            case "fuzzy", "custom-id", "coderef" -> search(target);
            case "id" -> arrive(withProperty("ID", path));
            case "shell" -> shellCommand(lisp, confirmed(path, "in a shell"));
            case "elisp" -> {
                Object form = lisp.read(confirmed(path, "as Lisp"));
                lisp.message(path + " => "
                        + prin1ToString(
                                lisp, form instanceof Symbol ? callInteractively(lisp, form) : lisp.eval(form)));
            }
            case "http", "https", "ftp", "mailto", "news" -> lisp.funcall(lisp.value(BROWSER), LispString.of(target));
            case "doi" -> lisp.funcall(lisp.value(BROWSER), LispString.of("https://doi.org/" + path));
            default ->
                throw LispError.userError("Links of type " + link.text("type")
                        + " need a :follow function; see `org-link-set-parameters'");
        }
    }

    private String confirmed(String code, String how) {
        if (!yesOrNoP(lisp, "Run \"" + code + "\" " + how + "? ")) throw LispError.userError("Abort");
        return code;
    }

    private void arrive(long position) {
        text.goTo(position);
        folds.reveal(text.point());
    }

    private long withProperty(String name, String value) {
        if (orgFindProperty(lisp, name, value) instanceof Long heading) return heading;
        throw LispError.userError("No entry here has the " + name + " " + value);
    }

    static String normal(String title) {
        return title.replaceAll("\\[\\d*(?:%|/\\d*)]", "").strip().replaceAll("\\s+", " ");
    }

    private void search(String wanted) {
        if (wanted.matches("\\d{1,9}"))
            arrive(text.buffer().lineStart(text.buffer().begin(), Long.parseLong(wanted) - 1));
        else if (wanted.startsWith("#")) arrive(withProperty("CUSTOM_ID", wanted.substring(1)));
        else if (wanted.matches("/.+/")) arrive(firstMatch(wanted.substring(1, wanted.length() - 1)));
        else if (wanted.matches("\\(.+\\)")) arrive(firstMatch("(ref:" + matching.regexpQuote(wanted.substring(1))));
        else arrive(named(wanted));
    }

    private long named(String wanted) {
        String quoted = matching.regexpQuote(wanted);
        long found = wanted.startsWith("*")
                ? 0
                : firstMatchOrNone("<<" + quoted + ">>\\|^[ \t]*#\\+name: +" + quoted + "[ \t]*$");
        if (found != 0) return found;
        String title = normal(wanted.replaceFirst("^\\*", ""));
        for (long heading : text.document().headings())
            if (normal(text.document().headline(heading).title()).equalsIgnoreCase(title)) return heading;
        return firstMatch("\\(?:^\\|[^[]\\)\\(?1:" + quoted + "\\)");
    }

    private long firstMatch(String regexp) {
        long found = firstMatchOrNone(regexp);
        if (found == 0) throw LispError.userError("No match for this link");
        return found;
    }

    private long firstMatchOrNone(String regexp) {
        try (Restore back = text.visit(1L)) {
            return matching.searchForward(LispString.of(regexp), text.buffer().end())
                    ? matching.matchStart(matching.matched(1) ? 1 : 0)
                    : 0;
        }
    }
}
