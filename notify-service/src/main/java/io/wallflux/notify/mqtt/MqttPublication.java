package io.wallflux.notify.mqtt;

/** A message for the broker. One that is retained and empty removes what the broker holds for its topic. */
record MqttPublication(String topic, byte[] payload, boolean retained) {
    MqttPublication removal() {
        return new MqttPublication(topic, new byte[0], true);
    }
}
