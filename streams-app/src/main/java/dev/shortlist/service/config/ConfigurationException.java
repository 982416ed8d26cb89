package dev.shortlist.service.config;

/** The configuration is wrong. The message says which key and what to do, and holds no secret. */
public final class ConfigurationException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public ConfigurationException(String message) {
        super(message);
    }
}
