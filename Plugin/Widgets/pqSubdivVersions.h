#pragma once

// What differs among ParaView 5.11, 5.13 and 6.1, and between Qt 5 and 6.

#include <QtGlobal>

#if __has_include(<vtkSMColorMapEditorHelper.h>)
#include <vtkSMColorMapEditorHelper.h>
#else
#include <vtkSMPVRepresentationProxy.h>
using vtkSMColorMapEditorHelper = vtkSMPVRepresentationProxy;
#endif

#if QT_VERSION_MAJOR >= 6
#include <private/qtx11extras_p.h>
#else
#include <QX11Info>
#endif
