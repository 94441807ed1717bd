;;; For dap-mode.  -*- lexical-binding: t -*-
;;; It runs the program that is named as the file being edited, less its extension.
(require 'dap-mode)
(require 'dap-ui)

(dap-register-debug-provider
 "lorraine"
 (lambda (launch) (plist-put launch :dap-server-path '("lorraine" "dap"))))

(dap-register-debug-template
 "Run on the Amiga"
 '(:type "lorraine"
   :request "launch"
   :name "Run on the Amiga"
   :program "${fileDirname}/${fileBasenameNoExtension}"
   :flags ["--model=a500"]))
