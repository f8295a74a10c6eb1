package io.atalaya.store.internal.table;

import io.atalaya.store.sql.Where;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Pattern;
import org.hibernate.StatelessSession;
import org.hibernate.query.SelectionQuery;

/** Reads entities through JPA, by conditions that name their fields. */
record Entities<R>(StatelessSession session, Class<R> type) implements Where.Rows<R> {
    private static final Pattern PARAMETER = Pattern.compile("\\?");

    @Override
    public List<R> list(String whereAndOrder, List<Object> values, int limit) {
        AtomicInteger parameters = new AtomicInteger();
        String numbered = PARAMETER.matcher(whereAndOrder).replaceAll(mark -> "?" + parameters.incrementAndGet());
        SelectionQuery<R> query = session.createSelectionQuery("from " + type.getSimpleName() + numbered, type);
        for (int i = 0; i < values.size(); i++) {
            query.setParameter(i + 1, values.get(i));
        }
        return query.setMaxResults(limit).getResultList();
    }
}
