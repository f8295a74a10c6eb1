package io.atalaya.route.notify;

import io.atalaya.queue.adoption.Adoption;
import io.atalaya.store.Tables;
import io.atalaya.store.sql.ResultRow;
import io.atalaya.store.sql.Statements;
import java.util.List;

/** Gives a notifier all that was kept for it under a UUID. Both names may have a notice of one alert for one address. */
record NotifierAdoption(String heir) implements Adoption.Records {
    /** The notifier that is given has the same notice. */
    private static final String HAS_A_TWIN = """
            exists (select 1 from notice twin
                    where twin.alert = notice.alert and twin.notifier = ? and twin.kind = notice.kind
                      and twin.to_owner = notice.to_owner and twin.address = notice.address)""";

    @Override
    public void adopt(Tables tables, String former, List<String> others) {
        Statements sql = tables.sql();
        // Of two twins, one that has a letter stands for both.
        String unwrittenTwins = "delete from notice where notifier = ? and letter is null and " + HAS_A_TWIN;
        sql.update(unwrittenTwins, former, heir);
        sql.update(unwrittenTwins, heir, former);
        // Where both have one, the former's stays on record under its old name.
        sql.update("update notice set notifier = ? where notifier = ? and not " + HAS_A_TWIN, heir, former, heir);
        sql.update("update notice set settled = true where notifier = ?", former);
        dropLettersOfTwins(tables, former);

        sql.update("update letter set notifier = ? where notifier = ?", heir, former);
        NoticeTable.queueOf(heir).takeOver(tables, NoticeTable.queueOf(former));
        keepTheLater(sql, "notifier_cursor", "alert", former);
        keepTheLater(sql, "notifier_hash_day", "last_day", former);
    }

    private void dropLettersOfTwins(Tables tables, String former) {
        for (long letter : tables.sql()
                .list(
                        "select id from letter where notifier = ? and state = 'waiting' except select letter from notice where notifier = ?",
                        ResultRow::number,
                        former,
                        heir)) {
            tables.sql()
                    .update(
                            "update letter set state = 'failed', detail = ? where id = ?",
                            "Not sent, since " + heir + " has written the same.",
                            letter);
            NoticeTable.queueOf(former).remove(tables, letter);
        }
    }

    private void keepTheLater(Statements sql, String table, String column, String former) {
        sql.update(
                "insert into %1$s select ?, %2$s from %1$s where notifier = ? on conflict (notifier) do update set %2$s = excluded.%2$s where excluded.%2$s > %1$s.%2$s"
                        .formatted(table, column),
                heir,
                former);
        sql.update("delete from " + table + " where notifier = ?", former);
    }
}
