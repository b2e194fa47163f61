package io.wallflux.runtime.http;

import jakarta.ws.rs.NameBinding;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Has {@link BodyFilter} receive a route's whole body before the route runs. Every route that takes a body needs it. */
@NameBinding
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
public @interface BodyLimit {
    /** The most bytes that the body may have. The default is only for the filter, which carries this annotation too. */
    long value() default 0;
}
