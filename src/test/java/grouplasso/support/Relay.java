package grouplasso.support;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;

/** Stands between a service and its database, so that a test can take the database away. */
public final class Relay implements AutoCloseable {
    private final Postgres target;
    private final ServerSocket listener = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
    private final Queue<Socket> sockets = new ConcurrentLinkedQueue<>();
    private boolean cut;

    public Relay(Postgres target) throws IOException {
        this.target = target;
        inBackground(() -> {
            while (!listener.isClosed()) {
                connect(listener.accept());
            }
        });
    }

    /** The database as seen through the relay. */
    public Postgres database() {
        return new Postgres("127.0.0.1", listener.getLocalPort(), target.database());
    }

    /** Drops every connection, and each new one until {@link #restore}. */
    public synchronized void cut() throws IOException {
        cut = true;
        for (Socket socket = sockets.poll(); socket != null; socket = sockets.poll()) {
            socket.close();
        }
    }

    public synchronized void restore() {
        cut = false;
    }

    private synchronized void connect(Socket near) throws IOException {
        if (cut) {
            near.close();
            return;
        }
        Socket far = new Socket(target.host(), target.port());
        forward(near, far);
        forward(far, near);
    }

    private void forward(Socket from, Socket to) throws IOException {
        sockets.add(from);
        to.setTcpNoDelay(true);
        inBackground(() -> {
            try (to) {
                from.getInputStream().transferTo(to.getOutputStream());
            }
        });
    }

    @Override
    public void close() throws IOException {
        listener.close();
        cut();
    }

    private static void inBackground(SocketWork work) {
        Thread thread = new Thread(() -> {
            try {
                work.run();
            } catch (IOException closed) {
                // Closing a socket is how the work is ended.
            }
        });
        thread.setDaemon(true);
        thread.start();
    }

    private interface SocketWork {
        void run() throws IOException;
    }
}
