package io.wallflux.notify.mqtt;

import io.vertx.core.Vertx;
import io.wallflux.events.Json;
import io.wallflux.notify.delivery.DeliveryFailure;
import io.wallflux.notify.delivery.Notification;
import io.wallflux.notify.delivery.NotificationSender;
import io.wallflux.notify.delivery.WallAlert;
import java.util.List;

/** Publishes an alert on {@code TOPIC/alerts/WALL}, and a digest on {@code TOPIC/alerts}. Neither is retained. */
public final class MqttSender implements NotificationSender {
    private final MqttPublisher publisher;
    private final String alerts;

    public MqttSender(Vertx vertx, MqttDestination destination) {
        publisher = new MqttPublisher(vertx, destination, "alerts");
        alerts = destination.topic() + "/alerts";
    }

    @Override
    public void send(Notification notification) throws DeliveryFailure, InterruptedException {
        if (!publisher.isConnected()) {
            publisher.connect();
        }
        // A wall's id has been checked, and holds neither a slash nor a wildcard.
        String topic = notification instanceof WallAlert alert
                ? alerts + "/" + alert.event().wall()
                : alerts;
        publisher.publish(List.of(new MqttPublication(topic, Json.write(notification.json()), false)));
    }

    @Override
    public void close() {
        publisher.close();
    }
}
