package stipple.app.writing.org.agenda;

import static stipple.app.writing.org.view.SparseTrees_Calls.orgMatchSparseTree;
import static stipple.app.writing.org.view.SparseTrees_Calls.orgOccur;
import static stipple.core.file.io.FileWriting_Calls.writeRegion;
import static stipple.core.lisp.builtin.AssociationLists_Calls.assoc;
import static stipple.core.lisp.builtin.Format_Calls.format;
import static stipple.core.lisp.builtin.PrintFunctions_Calls.princ;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.bool;
import static stipple.core.lisp.value.Values.cadr;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cddr;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.lisp.value.Values.nth;
import static stipple.core.lisp.value.Values.symbolName;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.minibuffer.CompletingRead_Calls.completingRead;
import static stipple.core.minibuffer.TextReading_Calls.readString;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import stipple.app.writing.org.base.OrgText;
import stipple.app.writing.org.base.QuickKeys;
import stipple.app.writing.org.syntax.OrgDocuments;
import stipple.app.writing.org.syntax.OrgSettings;
import stipple.app.writing.org.syntax.OrgTimestamp;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Command;
import stipple.core.declare.Defmacro;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.Lazy;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Symbol;

/** The commands that make an agenda view. */
@Feature("org-agenda")
final class AgendaCommands {
    /** Views for the dispatcher: (KEY NAME TYPE MATCH SETTINGS), (KEY NAME ((TYPE MATCH SETTINGS)...) SETTINGS), or (PREFIX . NAME). TYPE is agenda, alltodo, todo, tags, tags-todo, search, stuck, tags-tree, todo-tree, occur-tree or a function. */
    @Defvar("((\"n\" \"Agenda and all TODOs\" ((agenda \"\") (alltodo \"\"))))")
    static final String CUSTOM = "org-agenda-custom-commands";

    /** What the dispatcher gives the view that it starts. */
    private AgendaFiles.@Nullable Restriction restriction;

    private boolean appends;
    private final Lisp lisp;
    private final Buffers buffers;
    private final Agenda agenda;
    private final AgendaFiles files;
    private final OrgDocuments documents;
    private final Lazy<DayLists> days;
    private final Lazy<QuickKeys> keys;

    AgendaCommands(
            Lisp lisp,
            Buffers buffers,
            Agenda agenda,
            AgendaFiles files,
            OrgDocuments documents,
            Lazy<DayLists> days,
            Lazy<QuickKeys> keys) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.agenda = agenda;
        this.files = files;
        this.documents = documents;
        this.days = days;
        this.keys = keys;
    }

    private AgendaView view(List<AgendaView.Block> blocks) {
        AgendaView view = new AgendaView();
        if (appends) view.become(agenda.view());
        else view.restriction = restriction;
        view.blocks.addAll(blocks);
        return view;
    }

    private AgendaView view(String kind, String match) {
        return view(List.of(new AgendaView.Block(kind, match, NIL)));
    }

    /** Show what is dated, day by day, from START-DAY (a date as you would type it) for SPAN; see `org-agenda-span'. A numeric prefix ARG is the number of days. */
    @Command("P")
    void orgAgendaList(@Opt Object arg, Object startDay, Object span) {
        AgendaView view = view("agenda", "");
        if (span != NIL || arg instanceof Long) view.span = DayLists.span(span != NIL ? span : arg);
        if (startDay != NIL) view.start = days.get().day(startDay);
        agenda.show(view);
    }

    /** List the open tasks. ARG may be keywords joined by |, or the number of one; with a plain prefix, ask. */
    @Command("P")
    void orgTodoList(@Opt Object arg) {
        agenda.show(view("todo", keywords(arg)));
    }

    String keywords(Object arg) {
        if (arg == NIL || arg instanceof LispString) return arg == NIL ? "" : toText(arg);
        List<String> states = files.open().stream()
                .flatMap(buffer -> documents.of(buffer).settings().todoStates().stream())
                .map(OrgSettings.TodoState::name)
                .distinct()
                .toList();
        if (arg instanceof Long number)
            return number >= 1 && number <= states.size() ? states.get(number.intValue() - 1) : "";
        return toText(completingRead(lisp, "Keyword (or KWD1|KWD2|...): ", OrgText.values(states)));
    }

    /** List the entries whose tags and properties fit MATCH, as in +work-boss+Size>2/TODO. With prefix TODO-ONLY, only open tasks. */
    @Command("P")
    void orgTagsView(@Opt boolean todoOnly, @Nullable String match) {
        agenda.show(view(todoOnly ? "tags-todo" : "tags", asked("tags", match)));
    }

    /** List the entries that hold STRING: a phrase, or +words, -words and {regexps}. With prefix TODO-ONLY, only open tasks. */
    @Command("P")
    void orgSearchView(@Opt boolean todoOnly, @Nullable String string) {
        String query = asked("search", string);
        agenda.show(view("search", todoOnly ? query.replaceFirst("^(\\*?)!?", "$1!") : query));
    }

    String asked(String kind, @Nullable String match) {
        if (match != null && !match.isBlank()) return match;
        return toText(readString(lisp, kind.equals("search") ? "Phrase or [+-]Word {Regexp} ...: " : "Match: "));
    }

    /** List the projects that have no next step; see `org-stuck-projects'. */
    @Command
    void orgAgendaListStuckProjects() {
        agenda.show(view("stuck", ""));
    }

    /** Choose an agenda view by a key, or by KEYS, and show it; ARG is its prefix argument. LIMIT may be `buffer' or `subtree'. See `org-agenda-custom-commands'. */
    @Command("P")
    void orgAgenda(@Opt Object arg, @Nullable String keys, Object limit) {
        try {
            if (limit != NIL) restriction = files.here(isSymbol(limit, "subtree"));
            String key = keys != null ? keys : choose();
            Object custom = assoc(lisp, LispString.of(key), lisp.value(CUSTOM));
            if (isView(custom)) runCustom(cadr(custom) instanceof LispString ? cddr(custom) : cdr(custom));
            else
                switch (key) {
                    case "a" -> AgendaCommands_Calls.orgAgendaList(lisp, arg);
                    case "t", "T" ->
                        AgendaCommands_Calls.orgTodoList(lisp, key.equals("T") && arg == NIL ? list(4L) : arg);
                    case "m", "M" -> AgendaCommands_Calls.orgTagsView(lisp, key.equals("M") || arg != NIL);
                    case "s", "S" -> AgendaCommands_Calls.orgSearchView(lisp, key.equals("S") || arg != NIL);
                    case "#" -> AgendaCommands_Calls.orgAgendaListStuckProjects(lisp);
                    case "q" -> lisp.message("Abort");
                    default -> throw LispError.userError("Invalid agenda key " + key);
                }
        } finally {
            restriction = null;
        }
    }

    private static boolean isView(Object custom) {
        return cdr(custom) instanceof Cons rest && !(rest.car instanceof LispString && rest.cdr == NIL);
    }

    private String choose() {
        String typed = "";
        while (true) {
            Map<String, String> choices = new LinkedHashMap<>();
            if (typed.isEmpty())
                for (String line : List.of(
                        "aAgenda for the week or day",
                        "tAll open tasks",
                        "TTasks with a keyword",
                        "mMatch tags and properties",
                        "MMatch, in open tasks",
                        "sSearch for text",
                        "SSearch, in open tasks",
                        "#Stuck projects")) choices.put(line.substring(0, 1), line.substring(1));
            for (Object custom : toList(lisp.value(CUSTOM))) {
                String key = toText(car(custom));
                if (!key.startsWith(typed) || key.equals(typed)) continue;
                String next = key.substring(typed.length(), typed.length() + 1);
                Object name = cdr(custom) instanceof Cons rest ? rest.car : cdr(custom);
                if (key.length() > typed.length() + 1) choices.putIfAbsent(next, "More...");
                else
                    choices.put(
                            next,
                            name instanceof LispString
                                    ? toText(name)
                                    : format(lisp, "%s", cdr(custom)).toString());
            }
            if (typed.isEmpty())
                choices.put(
                        "<",
                        "Limit to this buffer, then subtree (now: "
                                + (restriction == null
                                        ? "all files"
                                        : restriction.subtree() == null ? "buffer" : "subtree")
                                + ")");
            choices.putIfAbsent("q", "Quit");
            String key = keys.get().ask("Press key for agenda command:", choices);
            if (key.equals("<") || key.equals(">")) {
                restriction = key.equals(">") || (restriction != null && restriction.subtree() != null)
                        ? null
                        : files.here(restriction != null);
                continue;
            }
            String all = typed + key;
            if (isView(assoc(lisp, LispString.of(all), lisp.value(CUSTOM)))) return all;
            if (toList(lisp.value(CUSTOM)).stream()
                    .noneMatch(custom -> toText(car(custom)).startsWith(all))) return key.equals("q") ? key : all;
            typed = all;
        }
    }

    private void runCustom(Object command) {
        Object type = car(command);
        boolean isSeries = type instanceof Cons && !lisp.isFunction(type);
        Object settings = nth(isSeries ? 1 : 2, command);
        if (isSeries
                || (type instanceof Symbol && !symbolName(type).endsWith("-tree") && !lisp.isFunction(type))
                || isSymbol(type, "search")) {
            AgendaView view = view(
                    isSeries
                            ? toList(type).stream()
                                    .map(each -> block(each, nth(2, each)))
                                    .toList()
                            : List.of(block(command, NIL)));
            view.settings = settings;
            agenda.show(view);
        } else
            agenda.with(settings, () -> {
                if (isSymbol(type, "tags-tree")) orgMatchSparseTree(lisp, false, toText(cadr(command)));
                else if (isSymbol(type, "todo-tree")) orgMatchSparseTree(lisp, false, "/" + toText(cadr(command)));
                else if (isSymbol(type, "occur-tree")) orgOccur(lisp, toText(cadr(command)));
                else lisp.funcall(type, cadr(command));
            });
    }

    private AgendaView.Block block(Object command, Object settings) {
        String kind = symbolName(car(command));
        if (!kind.matches("agenda|alltodo|todo|tags|tags-todo|search|stuck"))
            throw LispError.userError("Invalid type of agenda block: " + kind);
        String match = lisp.eval(cadr(command)) instanceof LispString given ? given.toString() : "";
        if (kind.equals("alltodo")) return new AgendaView.Block("todo", "", settings);
        return new AgendaView.Block(kind, kind.matches("tags.*|search") ? asked(kind, match) : match, settings);
    }

    /** Add another view below this one. */
    @Command(keys = "org-agenda-mode-map: A")
    void orgAgendaAppendAgenda() {
        agenda.view();
        appends = true;
        try {
            AgendaCommands_Calls.orgAgenda(lisp);
        } finally {
            appends = false;
        }
    }

    /** Print the agenda view that KEY names, or else the matches of the tag search KEY. SETTINGS are variables and values in turn. */
    @Defmacro
    Object orgBatchAgenda(Object key, Object... settings) {
        return printing(key, settings, NIL);
    }

    /** Like `org-batch-agenda', with the same KEY and SETTINGS, but print comma-separated values. */
    @Defmacro
    Object orgBatchAgendaCsv(Object key, Object... settings) {
        return printing(key, settings, T);
    }

    private Object printing(Object key, Object[] settings, Object csv) {
        return list(lisp.intern("org-agenda--print"), key, list(lisp.intern("quote"), list(settings)), csv);
    }

    /** Print the view that KEY names, as text or with CSV as comma-separated values. SETTINGS are variables and forms in turn. */
    @Defun("org-agenda--print")
    void print(String key, Object settings, boolean csv) {
        List<Object> pairs = new ArrayList<>();
        for (Object rest = settings; rest != NIL; rest = cddr(rest)) pairs.add(list(car(rest), cadr(rest)));
        agenda.with(listOf(pairs), () -> {
            if (key.length() > 1 && assoc(lisp, LispString.of(key), lisp.value(CUSTOM)) == NIL)
                AgendaCommands_Calls.orgTagsView(lisp, false, key);
            else AgendaCommands_Calls.orgAgenda(lisp, NIL, key);
        });
        princ(
                lisp,
                LispString.of(
                        csv
                                ? agenda.view().lines.stream()
                                        .filter(row -> row.source != null)
                                        .map(AgendaCommands::csv)
                                        .collect(Collectors.joining())
                                : buffers.current().rope().toString()));
    }

    private static String csv(Row row) {
        Source source = row.source();
        OrgTimestamp stamp =
                row.type.equals("past-scheduled") || row.type.equals("deadline") ? OrgTimestamp.parse(row.stamp) : null;
        return Stream.of(
                        source.category(),
                        row.title(),
                        row.type,
                        Objects.toString(source.line.todo(), ""),
                        String.join(":", new LinkedHashSet<>(source.allTags())),
                        date(stamp == null ? row.day : stamp.date()),
                        Arrangement.times(row),
                        row.leader,
                        Objects.toString(source.line.priority(), ""),
                        Long.toString(row.urgency),
                        date(row.day))
                .map(field -> field.replace(',', ';').strip())
                .collect(Collectors.joining(",", "", "\n"));
    }

    private static String date(@Nullable LocalDate day) {
        return day == null ? "" : day.getYear() + "-" + day.getMonthValue() + "-" + day.getDayOfMonth();
    }

    /** Write the agenda to FILE as text. */
    @Command(value = "FWrite agenda to file: ", keys = "org-agenda-mode-map: C-x C-w")
    void orgAgendaWrite(String file) {
        agenda.view();
        if (file.matches("(?i).*\\.(?:html?|pdf|ps|ics|org)"))
            throw LispError.userError("The agenda is written only as plain text");
        writeRegion(lisp, NIL, NIL, file, NIL, NIL, NIL, bool(!lisp.isTrue("noninteractive")));
    }
}
