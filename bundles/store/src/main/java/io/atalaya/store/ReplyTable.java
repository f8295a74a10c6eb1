package io.atalaya.store;

import io.atalaya.api.carrier.Replies;
import java.time.Instant;
import java.util.List;

/** The rows behind {@link Replies}. */
public interface ReplyTable {

    void add(String link, String key, String text, Instant now);

    List<Replies.Reply> due(String link, Instant now, int most);

    void finish(String link, String key, String outcome, Instant now);

    void postpone(String link, String key, Instant until, String why);

    void hurry(String link);

    Replies.Backlog backlog(String link);
}
