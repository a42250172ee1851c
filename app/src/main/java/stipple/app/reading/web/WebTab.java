package stipple.app.reading.web;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jsoup.nodes.Element;
import stipple.app.kit.http.Fetcher;
import stipple.core.lisp.value.LispError;

/** What one browser buffer shows, has shown and is waiting for. */
final class WebTab {
    final List<WebPage> history = new ArrayList<>();
    final List<Fetcher.Fetch> fetches = new ArrayList<>();
    int index = -1;
    List<Element> controls = List.of();
    Map<String, Integer> anchors = Map.of();

    WebPage page() {
        if (index < 0) throw LispError.userError("No web page here");
        return history.get(index);
    }

    /** Drops the pages that were ahead, and the oldest beyond the limit. */
    void add(WebPage page, long limit) {
        history.subList(index + 1, history.size()).clear();
        history.add(page);
        while (history.size() - 1 > Math.max(0, limit)) history.remove(0);
        index = history.size() - 1;
    }

    void stop() {
        fetches.forEach(Fetcher.Fetch::cancel);
        fetches.clear();
    }
}
