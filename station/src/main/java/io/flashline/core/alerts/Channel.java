package io.flashline.core.alerts;

import static java.util.Objects.requireNonNull;

import io.flashline.core.mes.Http;
import io.flashline.core.setup.AlertSettings;
import io.flashline.core.setup.Secret;
import io.flashline.files.Json;
import jakarta.mail.MessagingException;
import jakarta.mail.Session;
import jakarta.mail.Transport;
import jakarta.mail.internet.MimeMessage;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.stream.Stream;

/** A way in which alerts leave the station. */
enum Channel {
    WEBHOOK,
    MAIL;

    private static final Duration PATIENCE = Duration.ofSeconds(10);

    /** Chat services show {@code text} as it is. */
    record Note(String station, String alert, String subject, boolean cleared, Instant at, String text) {}

    static List<Channel> of(AlertSettings settings) {
        return Stream.of(values())
                .filter(channel -> (channel == WEBHOOK ? settings.webhook() : settings.mail()) != null)
                .toList();
    }

    /** The exception's message is fit to show. */
    void send(Note note, AlertSettings settings) throws IOException {
        if (this == MAIL) {
            mail(note, requireNonNull(settings.mail()));
            return;
        }
        Http.Answer answer = new Http(settings.ca(), PATIENCE)
                .send(Http.post(requireNonNull(settings.webhook()), Json.write(note)), null);
        if (!answer.ok()) {
            throw new IOException(answer.describe());
        }
    }

    private static void mail(Note note, AlertSettings.Mail mail) throws IOException {
        Properties smtp = new Properties();
        Map.of(
                        "host",
                        mail.host(),
                        "port",
                        mail.port(),
                        "connectiontimeout",
                        PATIENCE.toMillis(),
                        "timeout",
                        PATIENCE.toMillis(),
                        "starttls.enable",
                        mail.security() == AlertSettings.Mail.Security.STARTTLS,
                        "starttls.required",
                        mail.security() == AlertSettings.Mail.Security.STARTTLS,
                        "ssl.enable",
                        mail.security() == AlertSettings.Mail.Security.TLS)
                .forEach((key, value) -> smtp.put("mail.smtp." + key, value.toString()));
        try {
            MimeMessage message = new MimeMessage(Session.getInstance(smtp));
            message.setFrom(mail.from());
            message.setRecipients(MimeMessage.RecipientType.TO, String.join(",", mail.to()));
            message.setSubject(
                    (note.station + ": " + (note.cleared ? "cleared: " : "") + note.alert + " " + note.subject)
                            .replaceAll("\\p{Cc}", " ")
                            .strip(),
                    "UTF-8");
            message.setText(note.text, "UTF-8");
            if (mail.password() == null) {
                Transport.send(message);
            } else {
                Transport.send(message, mail.user(), new Secret("alerts.mail.password", mail.password()).read());
            }
        } catch (MessagingException e) {
            throw new IOException(String.valueOf(e.getMessage()).strip(), e);
        }
    }
}
