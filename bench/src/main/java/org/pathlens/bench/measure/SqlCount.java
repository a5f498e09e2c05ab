package org.pathlens.bench.measure;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.concurrent.TimeoutException;

/** Runs a query whose result is one number. */
public final class SqlCount {
    private SqlCount() {}

    /**
     * Returns the number.
     *
     * @throws TimeoutException if that takes longer than the limit
     */
    public static long of(Connection connection, String sql, Duration limit) throws SQLException, TimeoutException {
        long start = System.nanoTime();
        try (Statement statement = connection.createStatement()) {
            statement.setQueryTimeout((int) limit.toSeconds());
            try (ResultSet result = statement.executeQuery(sql)) {
                result.next();
                return result.getLong(1);
            }
        } catch (SQLException e) {
            if (System.nanoTime() - start >= limit.toNanos()) {
                throw new TimeoutException(e.getMessage());
            }
            throw e;
        }
    }
}
