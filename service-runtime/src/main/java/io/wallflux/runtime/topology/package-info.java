/** What the stages of the stream share: their wiring, their output, their timers and the bounds on their stores. */
@org.jspecify.annotations.NullMarked
package io.wallflux.runtime.topology;
