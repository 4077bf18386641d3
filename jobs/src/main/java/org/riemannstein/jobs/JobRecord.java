package org.riemannstein.jobs;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.riemannstein.api.Warning;

/**
 * What a result reports of its job.
 *
 * @param written the job with its defaults filled in
 * @param inputs the files that it reads
 * @param warnings what reading them turned up
 */
public record JobRecord(Map<String, Object> written, List<Path> inputs, List<Warning> warnings) {}
