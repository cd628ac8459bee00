/** RPL (RFC 6550), by the rules of Contiki-NG's RPL Lite. Bare section numbers are the RFC's. */
@NullMarked
package dev.hoplab.protocols.rpl;

import org.jspecify.annotations.NullMarked;
