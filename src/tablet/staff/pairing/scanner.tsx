import { useSignal } from "@preact/signals";
import { useEffect, useRef } from "preact/hooks";
import { Dialog } from "../../../ui/controls/dialog.tsx";
import { Notice } from "../../../ui/controls/notice.tsx";
import { t } from "../../../ui/text/i18n.ts";

export function Scanner({ onScanned, onClose }: { onScanned: (text: string) => void; onClose: () => void }) {
  const video = useRef<HTMLVideoElement>(null);
  const failed = useSignal(false);
  useEffect(() => {
    const closed = new AbortController();
    if (video.current) {
      scan(video.current, closed.signal).then(
        (text) => text !== null && onScanned(text),
        () => (failed.value = true),
      );
    }
    return () => closed.abort();
  }, []);

  return (
    <Dialog title={t("staff.enrol.scan")} onClose={onClose}>
      {failed.value ? (
        <Notice tone="error">{t("staff.enrol.noCamera")}</Notice>
      ) : (
        <>
          <p>{t("staff.enrol.aim")}</p>
          <video ref={video} class="camera" muted playsInline />
        </>
      )}
      <button type="button" onClick={onClose}>
        {t("shared.action.cancel")}
      </button>
    </Dialog>
  );
}

/** Gives null if it is closed first. Safari has no BarcodeDetector, so the frames are decoded here. */
async function scan(video: HTMLVideoElement, closed: AbortSignal): Promise<string | null> {
  const { decodeQR } = await import("qr/decode.js");
  const stream = await navigator.mediaDevices.getUserMedia({ video: { facingMode: "environment" } });
  try {
    video.srcObject = stream;
    await video.play();
    const canvas = document.createElement("canvas");
    const context = canvas.getContext("2d", { willReadFrequently: true });
    while (context && !closed.aborted) {
      canvas.width = video.videoWidth;
      canvas.height = video.videoHeight;
      try {
        context.drawImage(video, 0, 0);
        return decodeQR(context.getImageData(0, 0, canvas.width, canvas.height));
      } catch {
        // No code in this frame.
        await new Promise((resolve) => setTimeout(resolve, 150));
      }
    }
    return null;
  } finally {
    for (const track of stream.getTracks()) track.stop();
  }
}
