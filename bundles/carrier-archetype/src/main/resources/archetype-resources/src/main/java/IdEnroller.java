package ${package};

import io.atalaya.api.Numbers;
import io.atalaya.api.RefusedException;
import io.atalaya.api.carrier.Enroller;
import io.atalaya.api.carrier.Enrolment;
import io.atalaya.api.carrier.Identifier;
import java.util.List;
import java.util.Map;
import org.osgi.service.component.annotations.Component;

/** Gives the register a column for the number by which this carrier knows a terminal. */
@Component
public final class IdEnroller implements Enroller {
    static final String COLUMN = PacketCodec.CARRIER + "_id";

    static Identifier identity(String id) {
        return new Identifier(COLUMN, Identifier.Role.IDENTITY, Long.toString(Numbers.whole(COLUMN, id, 0, 999_999_999)));
    }

    @Override
    public String carrier() {
        return PacketCodec.CARRIER;
    }

    @Override
    public List<String> columns() {
        return List.of(COLUMN);
    }

    @Override
    public Enrolment enrol(Enrolment current, Map<String, String> cells) {
        Enrolment enrolment = current.withIdentifier(COLUMN, cells, IdEnroller::identity);
        if (enrolment.find(COLUMN).isEmpty()) {
            throw new RefusedException(COLUMN + " is missing.");
        }
        return enrolment;
    }
}
