package io.wallflux.system;

/** The pipeline on the embedded broker. */
class PipelineTest extends PipelineContract {
    @Override
    RunningSystem system() {
        return RunningSystem.shared();
    }
}
