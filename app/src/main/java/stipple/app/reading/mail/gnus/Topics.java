package stipple.app.reading.mail.gnus;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.listOf;

import java.util.List;
import stipple.app.reading.mail.mime.SafeText;
import stipple.core.buffer.Prompts;
import stipple.core.declare.Command;
import stipple.core.declare.Feature;
import stipple.core.declare.MinorMode;
import stipple.core.lisp.value.LispError;

/** Sorts groups under headings. */
@Feature("gnus-topic")
final class Topics {
    private final Prompts prompts;
    private final Newsrc newsrc;
    private final GroupList groups;

    Topics(Prompts prompts, Newsrc newsrc, GroupList groups) {
        this.prompts = prompts;
        this.newsrc = newsrc;
        this.groups = groups;
    }

    /** List the groups under their topics. RET on a topic folds it; T n makes one, and T m moves a group to one. */
    @MinorMode(lighter = " Topic")
    void gnusTopicMode(boolean unusedOn) {
        groups.print();
    }

    private void change(Runnable change) {
        groups.buffer();
        newsrc.change(change);
        groups.print();
    }

    private String unused(String name) {
        String topic = SafeText.line(name);
        if (topic.isEmpty() || newsrc.topics.containsKey(topic))
            throw LispError.userError("A topic needs a name of its own");
        return topic;
    }

    /** Make a topic called NAME. */
    @Command(value = "sNew topic: ", keys = GroupMode.KEY + "T n")
    void gnusTopicCreateTopic(String name) {
        change(() -> newsrc.topics.put(unused(name), false));
    }

    /** Move the group on this line to TOPIC. */
    @Command(reader = "askTopic", keys = GroupMode.KEY + "T m")
    void gnusTopicMoveGroup(String topic) {
        String group = groups.group().key();
        if (!newsrc.topics.containsKey(topic)) throw LispError.userError("No such topic: " + topic);
        change(() -> newsrc.topicOf.put(group, topic));
    }

    List<Object> askTopic() {
        return List.of(prompts.completingRead("Move to topic: ", listOf(List.copyOf(newsrc.topics.keySet())), NIL, T));
    }

    /** Give the topic at point the new NAME. */
    @Command(value = "sRename topic to: ", keys = GroupMode.KEY + "T r")
    void gnusTopicRename(String name) {
        String old = ownTopic();
        String topic = unused(name);
        change(() -> {
            newsrc.topics.put(topic, newsrc.topics.remove(old));
            newsrc.topicOf.replaceAll((group, was) -> was.equals(old) ? topic : was);
        });
    }

    /** Delete the topic at point. Its groups go to the top one. */
    @Command(keys = GroupMode.KEY + "T DEL")
    void gnusTopicDelete() {
        String old = ownTopic();
        change(() -> newsrc.topics.remove(old));
    }

    private String ownTopic() {
        String topic = groups.row().topic();
        if (topic.equals(Newsrc.TOP)) throw LispError.userError("The top topic stays as it is");
        return topic;
    }
}
