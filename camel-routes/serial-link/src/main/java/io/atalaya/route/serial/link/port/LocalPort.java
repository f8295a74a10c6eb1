package io.atalaya.route.serial.link.port;

import com.fazecast.jSerialComm.SerialPort;
import com.fazecast.jSerialComm.SerialPortInvalidPortException;
import io.atalaya.api.RefusedException;
import java.io.EOFException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;

/** An RS-232 or USB port of this machine, at 8N1. */
final class LocalPort implements Port {
    private static final int WRITE_WAIT_MILLIS = 5000;

    private final SerialPort port;
    private final byte[] buffer = new byte[8192];

    LocalPort(Path device, int baud) {
        if (!Files.exists(device)) {
            throw new RefusedException(whyNot(device, 2));
        }
        try {
            port = SerialPort.getCommPort(device.toString());
        } catch (SerialPortInvalidPortException e) {
            throw new RefusedException(whyNot(device, 25), e);
        }
        port.setComPortParameters(baud, 8, SerialPort.ONE_STOP_BIT, SerialPort.NO_PARITY);
        port.setComPortTimeouts(SerialPort.TIMEOUT_READ_SEMI_BLOCKING, (int) READ_WAIT.toMillis(), WRITE_WAIT_MILLIS);
        if (!port.openPort()) {
            throw new RefusedException(whyNot(
                    device, Files.isReadable(device) && Files.isWritable(device) ? port.getLastErrorCode() : 13));
        }
    }

    static String whyNot(Path device, int errno) {
        return switch (errno) {
            case 2, 6, 19 -> "There is no device " + device + "; is the adapter plugged in?";
            case 1, 13 ->
                "The gateway's user has no permission on " + device
                        + "; add it to the device's group, usually dialout.";
            case 11, 16 -> "Another program is using " + device + ".";
            case 21, 25 -> device + " is not a serial port.";
            default -> "Cannot open " + device + " (system error " + errno + ").";
        };
    }

    @Override
    public void write(byte[] bytes) throws IOException {
        if (port.writeBytes(bytes, bytes.length) != bytes.length) {
            throw new IOException("The port took no more bytes");
        }
    }

    @Override
    public byte[] read() throws IOException {
        int count = port.readBytes(buffer, buffer.length);
        if (count < 0) {
            throw new EOFException();
        }
        return Arrays.copyOf(buffer, count);
    }

    @Override
    public void close() {
        port.closePort();
    }
}
